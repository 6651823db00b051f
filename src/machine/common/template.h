// A code template as a course lists it. Each language has a table of these, and a course file may
// add more.
#pragma once

#include <span>
#include <string_view>

namespace pauta {

struct Template {
  // What its code does.
  enum class Kind {
    program,
    definition,  // makes room for a variable, or holds a routine's code
    statement,
    value,    // leaves a value on the stack
    address,  // leaves the address of a variable, or the closure of a routine
    store,    // moves the value on top of the stack to a variable
  };

  // As the course writes it: "execute[[While]]".
  std::string_view name;
  Kind kind = Kind::statement;
  // The code that it stands for, as the lectures write it.
  std::string_view rule;

  // Its code is a whole step of the program, as opposed to a part of one.
  constexpr bool is_whole() const { return kind <= Kind::statement; }
};

// For a language's literal suffix _template. A name that the table lacks stops the build.
constexpr const Template* find_template(std::span<const Template> table, std::string_view name) {
  std::size_t row = 0;
  while (table[row].name != name) ++row;
  return &table[row];
}

}  // namespace pauta
