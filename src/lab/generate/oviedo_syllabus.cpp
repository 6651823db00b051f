#include "lab/generate/oviedo_syllabus.h"

namespace pauta::lab::oviedo_checks {

using Syntax = Course::Syntax;

OviedoSyllabus::OviedoSyllabus(std::string_view language, std::optional<Conversions> conversions) {
  course_.syntax = language == "cmm" ? Syntax::cmm : language == "pmm" ? Syntax::pmm : Syntax::dlp;
  course_.widens = conversions ? conversions == Conversions::widening : language == "pmm";
  course_.forbids_widening = conversions == Conversions::none;
}

// Most compilers want main last.
Node OviedoSyllabus::frame(Nodes sections) const {
  const std::string head = course_.syntax == Syntax::cmm   ? "void main()"
                           : course_.syntax == Syntax::pmm ? "def main()`void`"
                                                           : "main()";
  Node main = form("", head + " {\n@\n@\n}", {std::move(sections[1]), std::move(sections[2])});
  return list("\n", {std::move(sections[0]), std::move(main)});
}

std::optional<Node> OviedoSyllabus::simplest(const std::string& sort) const {
  if (sort == int_sort) return number(1);
  if (sort == char_sort || sort == real_sort) return sample(sort, 0);
  return std::nullopt;
}

std::vector<SpellingChoice> OviedoSyllabus::spellings() const {
  Draft d(course_);
  const Node one = d.write(number(1));
  if (course_.syntax == Syntax::cmm) return {{d.finish({one}), {{{"else", "else"}}}}};
  if (course_.syntax == Syntax::pmm) {
    const auto headers = [](const char* before, const char* after, const char* none) {
      return Spelling{{"before result", before}, {"after result", after}, {"void", none}};
    };
    return {
        {d.finish({one}),
         {headers(" -> ", ":", " -> None:"), headers(": ", "", ":"), headers(": ", "", ": void")}},
        {d.finish({d.when(binary(number(1), "<", number(2)), {one}, Nodes{one})}),
         {{{"else", "else:"}}, {{"else", "else"}}}}};
  }
  std::vector<SpellingChoice> choices = {
      {d.finish({one}), {{{"else", "else"}}}},
      {d.finish({d.write(d.cast(int_sort, sample(real_sort, 0)))}),
       {{{"cast", "cast"}}, {{"cast", ""}}}}};
  d.global(record_of({simple(int_sort)}));
  choices.push_back({d.finish({one}), {{{"struct end", ";"}}, {{"struct end", ""}}}});
  return choices;
}

// What is invalid in every year, and widening where that is known to be forbidden.
std::vector<Rule> OviedoSyllabus::rules() const {
  const Shape integer = simple(int_sort);
  // What the statements below speak of. $f1 takes and gives an int; $f3 takes and gives nothing.
  const auto setting = [&] {
    Draft d(course_);
    const Function function = d.function(int_sort, {int_sort}), procedure = d.function("", {});
    d.global(integer, "$i1");
    d.global(simple(real_sort), "$r1");
    d.global(array_of(2, integer), "$a1");
    d.global(record_of({integer}), "$s1");
    d.define(function, {give(function, number(1))});
    d.define(procedure, {d.write(number(1))});
    return d;
  };
  std::vector<Rule> rules;
  // `make` is told whether to break the rule.
  const auto rule = [&](const char* name, const char* template_name, const auto& make) {
    const auto twin = [&](bool broken) {
      Draft d = setting();
      Node statement = make(d, broken);
      return without_unused_declarations(d.finish({std::move(statement)}));
    };
    rules.push_back({name, template_name, twin(false), twin(true)});
  };
  const auto statement = [&](const char* name, const char* template_name, const char* valid,
                             const char* invalid) {
    rule(name, template_name, [&](Draft&, bool broken) { return text(broken ? invalid : valid); });
  };
  const Node harmless = text("$i1 = 1;");
  const auto compared = [](bool broken) { return text(broken ? "1.5" : "1 > 2"); };

  statement("an undefined variable", "address[[Variable]]", "$i1 = 1;", "$u1 = 1;");
  statement("an undefined function", "value[[Invocation]]", "$i1 = $f1(1);", "$i1 = $u1(1);");
  statement("an undefined field", "address[[FieldAccess]]", "$s1.a = 1;", "$s1.z = 1;");
  statement("a field of an int", "address[[FieldAccess]]", "$s1.a = 1;", "$i1.a = 1;");
  statement("indexing an int", "address[[Indexing]]", "$a1[0] = 1;", "$i1[0] = 1;");
  statement("a real index", "address[[Indexing]]", "$a1[1] = 1;", "$a1[1.5] = 1;");
  statement("assigning a real to an int", "execute[[Assignment]]", "$r1 = 1.5;", "$i1 = 1.5;");
  statement("assigning to a literal", "execute[[Assignment]]", "$i1 = 2;", "1 = 2;");
  statement("assigning an array", "execute[[Assignment]]", "$a1[0] = 1;", "$a1 = $a1;");
  statement("arithmetic on an array", "value[[Arithmetic]]", "$i1 = 1 + 1;", "$i1 = $a1 + 1;");
  statement("the remainder of reals", "value[[Arithmetic]]", "$r1 = 5.5 / 2.0;",
            "$r1 = 5.5 % 2.0;");
  statement("too many arguments", "value[[Invocation]]", "$i1 = $f1(1);", "$i1 = $f1(1, 2);");
  statement("a real argument for an int", "value[[Invocation]]", "$i1 = $f1(1);",
            "$i1 = $f1(1.5);");
  statement("calling a variable", "execute[[Invocation]]", "$f3();", "$i1();");
  statement("the value of a procedure", "value[[Invocation]]", "$f3();", "$i1 = $f3();");
  rule("a real as the condition of 'if'", "execute[[If]]",
       [&](Draft& d, bool broken) { return d.when(compared(broken), {harmless}); });
  rule("a real as the condition of 'while'", "execute[[While]]",
       [&](Draft& d, bool broken) { return d.loop(compared(broken), {harmless}); });
  rule("a real operand of '&&'", "value[[Logical]]", [&](Draft& d, bool broken) {
    return d.when(form("", "(@) && (@)", {compared(broken), compared(broken)}), {harmless});
  });
  rule("a real operand of '!'", "value[[UnaryNot]]", [&](Draft& d, bool broken) {
    return d.when(form("", "!(@)", {compared(broken)}), {harmless});
  });
  rule("comparing structs", "value[[Comparison]]", [&](Draft& d, bool broken) {
    return d.when(text(broken ? "$s1 == $s1" : "1 == 2"), {harmless});
  });
  rule("writing an array", "execute[[Write]]",
       [&](Draft& d, bool broken) { return d.write(text(broken ? "$a1" : "1")); });
  rule("reading into a literal", "execute[[Read]]", [&](Draft& d, bool broken) {
    return d.read({{text(broken ? "1" : "$i1"), integer}}, "");
  });
  rule("casting an array", "value[[Cast]]", [&](Draft& d, bool broken) {
    return d.write(d.cast(int_sort, text(broken ? "$a1" : "1.5")));
  });
  rule("returning a real for an int", "execute[[Return]]", [&](Draft& d, bool broken) {
    const Function function = d.function(int_sort, {});
    d.define(function, {give(function, text(broken ? "1.5" : "1"))});
    return d.write(call(function, {}));
  });
  rule("a variable defined twice", "define[[Variable]]", [&](Draft& d, bool broken) {
    d.global(integer, "twice");
    d.global(integer, broken ? "twice" : "once");
    return text("twice = 1;");
  });
  rule("a local with a parameter's name", "define[[Function]]", [&](Draft& d, bool broken) {
    Function function = d.function("", {int_sort});
    function.parameters[0].node.pattern = "twice";
    d.local(integer, &function, broken ? "twice" : "once");
    d.define(function, {harmless});
    return invoke(function, {number(1)});
  });
  rule("a function defined twice", "define[[Function]]", [&](Draft& d, bool broken) {
    d.define({"twice"}, {harmless});
    d.define({broken ? "twice" : "once"}, {harmless});
    return text("twice();");
  });
  rule("a field defined twice", "address[[FieldAccess]]", [&](Draft& d, bool broken) {
    const std::string second = broken ? "a" : "b";
    d.define(text(course_.syntax == Syntax::cmm ? "struct { int a; int " + second + "; } pair;"
                  : course_.is_dlp() ? "struct Pair { a: int; " + second + ": int; }`struct end`"
                                     : "pair: struct { a: int; " + second + ": int; };"));
    return text("$i1 = 1;");
  });
  if (!course_.forbids_widening) return rules;
  const auto real = [](bool broken) { return text(broken ? "1" : "1.5"); };
  statement("assigning an int to a real", "execute[[Assignment]]", "$r1 = 1.5;", "$r1 = 1;");
  statement("adding an int to a real", "value[[Arithmetic]]", "$r1 = 2.5 + 1.5;", "$r1 = 2.5 + 1;");
  rule("comparing an int with a real", "value[[Comparison]]", [&](Draft& d, bool broken) {
    return d.when(form("", "@ < 2.5", {real(broken)}), {harmless});
  });
  rule("an int argument for a real", "execute[[Invocation]]", [&](Draft& d, bool broken) {
    const Function procedure = d.function("", {real_sort});
    d.define(procedure, {harmless});
    return invoke(procedure, {real(broken)});
  });
  rule("returning an int for a real", "execute[[Return]]", [&](Draft& d, bool broken) {
    const Function function = d.function(real_sort, {});
    d.define(function, {give(function, real(broken))});
    return d.write(call(function, {}));
  });
  return rules;
}

}  // namespace pauta::lab::oviedo_checks
