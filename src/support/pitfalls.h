// What beginners bring from other languages, as tables. A parser reports only what it expected.
// Afterwards, if the text at an error fits a row of its language's table, that row words the
// message.
#pragma once

#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostics.h"

namespace pauta {

struct Pitfall {
  // Which later errors only follow from this mistake.
  enum class Reach { line, indented_lines, file };

  // Words between spaces, which must all be found on one line:
  //   a|b           one of these tokens;
  //   ~a|b          the same, unless the course has that token;
  //   NAME, INT     a name that the course doesn't reserve, or an integer;
  //   REAL, HEX     a number with a point, or one that starts with 0x;
  //   SUFFIXED      a number that has letters in it, such as 1.5f;
  //   MISCASED      a keyword with capital letters;
  //   STRING, CHAR  text in double quotes, or in single ones;
  //   ANY           any one token;
  //   ...           as few tokens as will do;
  //   ^ and $       the start of a statement, and the end of the line. A row that ends with $ also
  //                 explains an error at the start of the next line.
  std::string_view pattern;
  // In these two, {0} is the text of the first word after any ^, and {title} is one of the table's
  // `words`. A row without a message stops the search: its form is right in this language.
  std::string_view message;
  std::string_view hint;
  Reach reach = Reach::line;
  // A row applies to errors of syntax and to unknown words, and to errors with this code.
  std::string_view also;
};

struct Pitfalls {
  // The first that fits is taken.
  std::vector<Pitfall> rows;
  std::map<std::string, std::string, std::less<>> words;
  // The course's keywords, and the symbols of its constructs.
  std::set<std::string, std::less<>> own_tokens;
  // What starts a comment that ends with its line.
  std::string_view comment;
  bool ignores_case = false;
};

// `diagnostics` must be sorted.
void explain_pitfalls(const Pitfalls& pitfalls, Diagnostics& diagnostics);

}  // namespace pauta
