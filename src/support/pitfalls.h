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
  // Which other errors only follow from this mistake. `blocks` is for a mistake that leaves a block
  // open. The error about that block is on another line, so the row is tried on every line when an
  // error has the code in `also`. Like `file`, it hides all later errors.
  enum class Reach { line, indented_lines, file, blocks };

  // Words between spaces, which must all be found on one line:
  //   a|b           one of these tokens;
  //   ~a|b          the same, unless the course has that token;
  //   @WORD         the word at which the error must be; without @, any word will do;
  //   NAME, INT     a name that the course doesn't reserve, or an integer;
  //   REAL, HEX     a number with a point, or one that starts with 0x;
  //   SUFFIXED      a number that has letters in it, such as 1.5f;
  //   MISCASED      a keyword with capital letters;
  //   MISSPELT      a keyword with two letters swapped, or with one too few or too many;
  //   STRING, CHAR  text in double quotes, or in single ones;
  //   QUOTED        one character in double quotes;
  //   TYPE          a name that is among the table's `types`;
  //   VARIABLE      a name, with its indices and fields;
  //   OPERAND       a variable, a call, a literal, or anything in parentheses;
  //   VALUE, VALUES an expression, or several with commas between them;
  //   ANY           any one token;
  //   ...           as few tokens as will do;
  //   ^ and $       the start of a statement, and the end of the line. Words after $ are looked for
  //                 on the next line, and a row with $ also explains an error at the start of that.
  std::string_view pattern;
  // These two are filled in as support/hint_text.h says. A row without a message stops the search:
  // its form is right in this language. A row whose message is "{message}" only gives a hint to an
  // error that has none.
  std::string_view message;
  std::string_view hint;
  Reach reach = Reach::line;
  // A row applies to errors of syntax and to unknown words, and to errors with this code. A row
  // that stops the search or only gives a hint applies to no others, if it has a code.
  std::string_view also;
};

struct Pitfalls {
  // The first that fits is taken.
  std::vector<Pitfall> rows;
  // Phrases for messages and hints. In one, {1} and {2} are its arguments.
  std::map<std::string, std::string, std::less<>> words;
  // What this language calls the types of other languages, and those of an INT, REAL and CHAR.
  std::map<std::string, std::string, std::less<>> types;
  // The course's keywords, and the symbols of its constructs.
  std::set<std::string, std::less<>> own_tokens;
  // What starts a comment that ends with its line.
  std::string_view comment;
  bool ignores_case = false;
};

// `diagnostics` must be sorted.
void explain_pitfalls(const Pitfalls& pitfalls, Diagnostics& diagnostics);

}  // namespace pauta
