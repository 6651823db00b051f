// Reads MAPL's directives, and turns them into the program's memory size, source lines and symbols.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "machine/mapl/program.h"
#include "machine/mapl/tokens.h"
#include "support/nesting.h"

namespace pauta::mapl {

class Directives {
 public:
  Directives(Tokens& tokens, Program& program, Diagnostics& diagnostics);

  // Reads the directive that is next. False after an error.
  bool read();
  // The #line in force, or 0.
  int line() const { return line_; }
  // Whether a #line has been read since this was last asked.
  bool take_new_line() { return std::exchange(has_new_line_, false); }

  // Lays out the globals and the frames, now that every #type is known. Returns a routine for each
  // #func, without its code.
  std::vector<Routine> finish();

 private:
  enum class Progress : std::uint8_t { untouched, open, done };

  // The names that have been declared in one scope, by their lower case.
  using Scope = std::unordered_map<std::string, std::string_view>;

  bool read_source(const Token& directive);
  bool read_line(const Token& directive);
  bool read_memory(const Token& directive);
  bool read_global();
  bool read_type_definition();
  bool read_function();
  bool read_frame_part(const Token& directive, std::string_view word);
  std::optional<Variable> read_variable(Scope& scope, Code repeated);
  std::optional<DataTypeId> read_type();
  std::optional<DataTypeId> read_record();
  void declare(const Token& name, Scope& scope, Code repeated);
  std::optional<DataTypeId> type_named(std::string_view name) const;
  bool once(const Token& directive, bool& seen);

  DataTypeId lay_out(DataTypeId id, Span use);
  int lay_out(Variable& variable);
  void lay_out(Routine& routine, FunctionDirective& sizes);

  Tokens& tokens_;
  Program& program_;
  Diagnostics& diagnostics_;
  Nesting nesting_;
  int line_ = 0;
  bool has_new_line_ = false;
  bool has_source_ = false;
  bool has_memory_ = false;
  Scope globals_, types_, parameters_, locals_;
  std::unordered_set<std::string_view> functions_;
  std::unordered_map<std::string_view, DataTypeId> named_types_;
  // A type's name may be used before its #type, so each use is a stand-in until finish().
  std::unordered_map<DataTypeId, Token> references_;
  std::vector<Progress> progress_;
  std::vector<Routine> routines_;
};

}  // namespace pauta::mapl
