#include "lab/generate/triangle_syllabus.h"

namespace pauta::lab::triangle_checks {

Node TriangleSyllabus::frame(Nodes sections) const {
  if (sections[0].parts.empty()) return form("", "begin\n@\nend", {std::move(sections[1])});
  return form("", "let\n@\nin begin\n@\nend", std::move(sections));
}

std::optional<Node> TriangleSyllabus::simplest(const std::string& sort) const {
  if (sort != integer_sort && sort != char_sort && sort != boolean_sort) return std::nullopt;
  return sample(simple(sort), 0);
}

std::vector<SpellingChoice> TriangleSyllabus::spellings() const {
  return {{check_of({}, {show(number(1))}), {Spelling{}}}};
}

std::vector<Rule> TriangleSyllabus::rules() const {
  Nodes setting;
  for (const char* declaration :
       {"var $i1: Integer", "const $c1 ~ 3", "var $a1: array 2 of Integer",
        "var $r1: record a: Integer end", "proc $p1(var x: Integer) ~ x := 1",
        "func $f1(x: Integer): Integer ~ x", "proc $q1(proc each(x: Integer)) ~ each(1)",
        "proc $s1(x: Integer) ~ putint(x)", "proc $t1(x: Char) ~ put(x)"}) {
    setting.push_back(form(declaration_sort, declaration));
  }
  const auto rule = [&](const char* name, const char* template_name, const char* valid,
                        const char* invalid) {
    return Rule{name, template_name, without_unused_declarations(check_of(setting, {text(valid)})),
                without_unused_declarations(check_of(setting, {text(invalid)}))};
  };
  return {
      rule("an undeclared variable", "fetch[[Vname]]", "putint($c1)", "putint($u1)"),
      rule("a name outside its scope", "execute[[LetCommand]]",
           "let const x ~ 1 in putint(x); putint(1)", "let const x ~ 1 in putint(x); putint(x)"),
      rule("a name declared twice", "elaborate[[VarDeclaration]]",
           "let var x: Integer; var y: Char in put('a')",
           "let var x: Integer; var x: Char in put('a')"),
      rule("a formal declared twice", "elaborate[[ProcDeclaration]]",
           "let proc p(x: Char, y: Char) ~ put(x) in p('a', 'b')",
           "let proc p(x: Char, x: Char) ~ put(x) in p('a', 'b')"),
      rule("an empty array", "elaborate[[VarDeclaration]]",
           "let var x: array 1 of Char in put('a')", "let var x: array 0 of Char in put('a')"),
      rule("assigning another type", "execute[[AssignCommand]]", "$i1 := 1", "$i1 := 'a'"),
      rule("assigning to a constant", "execute[[AssignCommand]]", "$i1 := $c1",
           "let const x ~ 1 + 2 in x := 1"),
      rule("assigning an array of another length", "execute[[AssignCommand]]", "$a1 := [1, 2]",
           "$a1 := [1, 2, 3]"),
      rule("an integer as the condition of 'if'", "execute[[IfCommand]]",
           "if true then put('a') else put('b')", "if 1 then put('a') else put('b')"),
      rule("an integer as the condition of 'while'", "execute[[WhileCommand]]",
           "while false do put('a')", "while 0 do put('a')"),
      rule("limbs of two types", "evaluate[[IfExpression]]", "putint(if true then 1 else 2)",
           "putint(if true then 1 else 'a')"),
      rule("adding a character", "evaluate[[BinaryExpression]]", "putint(2 + 3)",
           "putint(2 + 'a')"),
      rule("'=' on two types", "evaluate[[BinaryExpression]]",
           "if 1 = 2 then put('a') else put('b')", "if 1 = 'a' then put('a') else put('b')"),
      rule("negating an integer", "evaluate[[UnaryExpression]]",
           "if \\ true then put('a') else put('b')", "if \\ 1 then put('a') else put('b')"),
      rule("elements of two types", "evaluate[[ArrayExpression]]", "$a1 := [1, 2]",
           "$a1 := [1, 'a']"),
      rule("a field given twice", "evaluate[[RecordExpression]]",
           "let const x ~ {a ~ 1, b ~ 2} in put('a')", "let const x ~ {a ~ 1, a ~ 2} in put('a')"),
      rule("a character as an index", "fetch[[Vname]]", "putint($a1[0])", "putint($a1['a'])"),
      rule("an undeclared field", "fetch[[Vname]]", "putint($r1.a)", "putint($r1.z)"),
      rule("too many arguments", "execute[[CallCommand]]", "$s1(1)", "$s1(1, 2)"),
      rule("an argument of another type", "evaluate[[CallExpression]]", "putint($f1(1))",
           "putint($f1('a'))"),
      rule("calling a function as a command", "execute[[CallCommand]]", "putint($f1(1))", "$f1(1)"),
      rule("a value for a 'var' parameter", "pass[[VarActual]]", "$p1(var $i1)", "$p1($i1)"),
      rule("a procedure of another signature", "pass[[RoutineActual]]", "$q1(proc $s1)",
           "$q1(proc $t1)"),
      rule("a result of another type", "elaborate[[FuncDeclaration]]",
           "let func f(): Char ~ 'a' in put(f())", "let func f(): Char ~ 1 in put(f())"),
  };
}

}  // namespace pauta::lab::triangle_checks
