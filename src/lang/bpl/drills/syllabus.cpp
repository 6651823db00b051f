#include "lang/bpl/drills/syllabus.h"

#include <fmt/core.h>

namespace pauta::bpl::drills {

bool BplSyllabus::can_share_a_program(const Tests& tests) const {
  if (handouts_of(course_, {}).size() == 1) return true;
  const Node all = list("", tests);
  return !uses_any(all, {plain_if_feature}) || !uses_any(all, {reg_feature, comparing_if_feature});
}

// No test assigns a parameter, since no handout does; but a user's --without may name these.
std::vector<Feature> BplSyllabus::other_features() const {
  const Term target{"parameter", "pi1"};
  const std::vector<Term> values = {{"var"}, {"reg"}, target, constant(0)};
  Nodes commands = {call(target, "f1", {}), get({"vet"}, 0, target),
                    get({"array parameter"}, 0, target)};
  for (const Term& left : values) {
    commands.push_back(assign(target, left));
    for (const Term& right : values) {
      for (const char* op : {"+", "-", "*", "/"})
        commands.push_back(operate(target, left, op, right));
    }
  }
  return features_of(list("", std::move(commands)));
}

std::optional<Node> BplSyllabus::simplest(const std::string& sort) const {
  if (sort != "result") return std::nullopt;
  return form(sort, constant(1).word);
}

std::vector<SpellingChoice> BplSyllabus::spellings() const {
  return {{test_of({Function(1, "").finish({}, constant(1))}), {{{"indent", ""}}}}};
}

std::vector<Rule> BplSyllabus::rules() const {
  const auto program = [](const char* locals, const char* commands) {
    return test_of(
        {text(fmt::format("function $f1 pi1\ndef\nvar vi1\nvet va2 size ci2\n{}\nenddef\nvi1 = "
                          "pi1\n{}\nreturn vi1\nend",
                          locals, commands))});
  };
  const auto command = [&](const char* name, const char* template_name, const char* valid,
                           const char* invalid) {
    return Rule{name, template_name, program("", valid), program("", invalid)};
  };
  const auto local = [&](const char* name, const char* valid, const char* invalid) {
    return Rule{name, "define[[Function]]", program(valid, ""), program(invalid, "")};
  };
  return {
      command("an undeclared variable", "execute[[Assignment]]", "vi1 = ci1", "vi3 = ci1"),
      command("an array for an integer", "execute[[Operation]]", "vi1 = pi1 + ci1",
              "vi1 = va2 + ci1"),
      command("an integer for an array", "execute[[Set]]", "set va2 index ci0 with ci1",
              "set vi1 index ci0 with ci1"),
      command("an index past the array", "execute[[Set]]", "set va2 index ci1 with ci1",
              "set va2 index ci2 with ci1"),
      command("a negative index", "execute[[Get]]", "get va2 index ci1 to vi1",
              "get va2 index ci-1 to vi1"),
      command("too many arguments", "execute[[Call]]", "vi1 = call $f1 ci1",
              "vi1 = call $f1 ci1 ci2"),
      command("a constant past 32 bits", "execute[[Assignment]]", "vi1 = ci2147483647",
              "vi1 = ci4294967297"),
      local("a variable declared twice", "var vi3", "var vi1"),
      local("an empty array", "vet va3 size ci1", "vet va3 size ci0"),
  };
}

}  // namespace pauta::bpl::drills
