// An invalid program for each of Triangle's contextual rules, beside a valid one. A pair without a
// template is a further pair for the rule of its name, which is tried if the compiler fails on the
// first twin.
#include "lang/triangle/drills/syllabus.h"

namespace pauta::triangle::drills {

std::vector<Rule> base_rules(const Course& course) {
  Nodes setting;
  for (const char* declaration :
       {"var $i1: Integer", "const $c1 ~ 3", "var $a1: array 2 of Integer",
        "var $r1: record a: Integer end", "proc $p1(var x: Integer) ~ x := 1`end`",
        "func $f1(x: Integer): Integer ~ x", "proc $q1(proc $h1(x: Integer)) ~ $h1(1)`end`",
        "proc $s1(x: Integer) ~ putint(x)`end`", "proc $t1(x: Char) ~ put(x)`end`"}) {
    setting.push_back(form(declaration_sort, declaration));
  }
  const auto rule = [&](const char* name, const char* template_name, const char* valid,
                        const char* invalid) {
    return Rule{name, template_name, without_unused_declarations(test_of(setting, {text(valid)})),
                without_unused_declarations(test_of(setting, {text(invalid)}))};
  };
  std::vector<Rule> rules = {
      rule("an undeclared variable", "fetch[[Vname]]", "putint($c1)", "putint($u1)"),
      rule("a name outside its scope", "execute[[LetCommand]]",
           "let const x ~ 1 in putint(x)`end`; putint(1)",
           "let const x ~ 1 in putint(x)`end`; putint(x)"),
      rule("a name declared twice", "elaborate[[VarDeclaration]]",
           "let var x: Integer; var y: Char in put('a')`end`",
           "let var x: Integer; var x: Char in put('a')`end`"),
      rule("a formal declared twice", "elaborate[[ProcDeclaration]]",
           "let proc p(x: Char, y: Char) ~ put(x)`end` in p('a', 'b')`end`",
           "let proc p(x: Char, x: Char) ~ put(x)`end` in p('a', 'b')`end`"),
      rule("an empty array", "elaborate[[VarDeclaration]]",
           "let var x: array 1 of Char in put('a')`end`",
           "let var x: array 0 of Char in put('a')`end`"),
      rule("assigning another type", "execute[[AssignCommand]]", "$i1 := 1", "$i1 := 'a'"),
      rule("assigning to a constant", "execute[[AssignCommand]]", "$i1 := $c1",
           "let const x ~ 1 + 2 in x := 1`end`"),
      rule("assigning an array of another length", "execute[[AssignCommand]]", "$a1 := [1, 2]",
           "$a1 := [1, 2, 3]"),
      rule("an integer as the condition of 'if'", "execute[[IfCommand]]",
           "if true then put('a') else put('b')`end`", "if 1 then put('a') else put('b')`end`"),
      rule("an integer as the condition of 'while'", "execute[[WhileCommand]]",
           "`loop`while false do put('a')`after-loop`", "`loop`while 0 do put('a')`after-loop`"),
      rule("limbs of two types", "evaluate[[IfExpression]]", "putint(if true then 1 else 2)",
           "putint(if true then 1 else 'a')"),
      rule("adding a character", "evaluate[[BinaryExpression]]", "putint(2 + 3)",
           "putint(2 + 'a')"),
      rule("'=' on two types", "evaluate[[BinaryExpression]]",
           "if 1 = 2 then put('a') else put('b')`end`",
           "if 1 = 'a' then put('a') else put('b')`end`"),
      rule("negating an integer", "evaluate[[UnaryExpression]]",
           "if \\ true then put('a') else put('b')`end`",
           "if \\ 1 then put('a') else put('b')`end`"),
      rule("elements of two types", "evaluate[[ArrayExpression]]", "$a1 := [1, 2]",
           "$a1 := [1, 'a']"),
      rule("a field given twice", "evaluate[[RecordExpression]]",
           "let const x ~ {a ~ 1, b ~ 2} in put('a')`end`",
           "let const x ~ {a ~ 1, a ~ 2} in put('a')`end`"),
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
           "let func f(): Char ~ 'a' in put(f())`end`", "let func f(): Char ~ 1 in put(f())`end`"),

      rule("an undeclared variable", "", "$i1 := 1", "$u1 := 1"),
      rule("a character as an index", "", "$a1[0] := 1", "$a1['a'] := 1"),
      rule("an undeclared field", "", "$r1.a := 1", "$r1.z := 1"),
      rule("too many arguments", "", "putint($f1(1))", "putint($f1(1, 2))"),
      rule("an argument of another type", "", "$s1(1)", "$s1('a')"),
  };
  if (course.has("initialisers")) {
    rules.push_back(rule(
        "assigning another type than the initialiser's", "elaborate[[InitialisedVarDeclaration]]",
        "let var x `init` 1 in x := 2`end`", "let var x `init` 1 in x := 'a'`end`"));
  }
  if (course.has("rec")) {
    rules.push_back(
        rule("a routine declared twice in a 'rec'", "elaborate[[RecDeclaration]]",
             "let rec func f(): Char ~ 'a' `and` func g(): Char ~ 'b' end in put(f())`end`",
             "let rec func f(): Char ~ 'a' `and` func f(): Char ~ 'b' end in put(f())`end`"));
  }
  if (course.has("private")) {
    rules.push_back(rule("a private name outside its scope", "elaborate[[PrivateDeclaration]]",
                         "let private const x ~ 1 in const y ~ x end in putint(y)`end`",
                         "let private const x ~ 1 in const y ~ x end in putint(x)`end`"));
  }
  return rules;
}

}  // namespace pauta::triangle::drills
