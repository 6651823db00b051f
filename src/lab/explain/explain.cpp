#include "lab/explain/explain.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lab/outline.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// Deeper templates and types are shown at this depth, so that a long chain makes no wide page.
constexpr int deepest_indent = 24;

class LayoutPage {
 public:
  LayoutPage(const Symbols& symbols, const MachineKind& machine, std::string& page)
      : symbols_(symbols), machine_(machine), page_(page), shown_(symbols.types.size()) {}

  void add_globals() {
    if (!symbols_.globals.empty()) page_ += "globals\n";
    for (const Variable& global : symbols_.globals) {
      add_row(std::to_string(global.offset), global.name, global.type);
    }
    end_section(!symbols_.globals.empty());
  }

  void add_frame(const Routine& routine) {
    std::vector<const Variable*> variables;
    for (const auto* list : {&routine.parameters, &routine.locals}) {
      for (const Variable& variable : *list) variables.push_back(&variable);
    }
    if (variables.empty()) return;
    page_ += fmt::format("frame of {}\n", routine.name);
    for (const Variable* variable : variables) {
      const std::string place = variable->home_register.empty()
                                    ? fmt::format("{}{:+}", machine_.frame_base, variable->offset)
                                    : variable->home_register;
      add_row(place, variable->name, variable->type, variable->by_reference);
    }
    end_section(true);
  }

 private:
  void add_row(std::string_view place, std::string_view name, DataTypeId type,
               bool by_reference = false) {
    page_ += fmt::format("  {:>8}  {}: {}  ({})\n", place, name, spelling(type),
                         by_reference ? "by reference" : size_of(type));
  }

  // Each record is laid out after the section that first mentions it.
  void end_section(bool has_rows) {
    if (has_rows) page_ += '\n';
    for (std::size_t next = 0; next < records_.size(); ++next) {
      const DataTypeId id = records_[next];
      page_ += fmt::format("fields of {}  ({})\n", spelling(id), size_of(id));
      for (const DataField& field : symbols_.types[id].fields) {
        add_row(fmt::format("+{}", field.offset), field.name, field.type);
      }
      page_ += '\n';
    }
    records_.clear();
  }

  std::string size_of(DataTypeId type) const {
    return count_of(symbols_.types[type].size, machine_.unit);
  }

  std::string spelling(DataTypeId id) {
    std::string dimensions;
    for (int depth = 0; symbols_.types[id].kind == DataType::Kind::array; ++depth) {
      const DataType& array = symbols_.types[id];
      if (depth < deepest_indent)
        dimensions += array.length > 0 ? fmt::format("[{}]", array.length) : "[]";
      id = array.element;
    }
    const DataType& type = symbols_.types[id];
    if (type.kind != DataType::Kind::record) return dimensions + type.name;
    if (shown_[id] == 0) {
      shown_[id] = type.name.empty() ? ++unnamed_ : 1;
      records_.push_back(id);
    }
    return dimensions + (type.name.empty() ? fmt::format("record #{}", shown_[id]) : type.name);
  }

  const Symbols& symbols_;
  const MachineKind& machine_;
  std::string& page_;
  // By type: 0 until a record is mentioned, and then its number among those without a name.
  std::vector<int> shown_;
  int unnamed_ = 0;
  std::vector<DataTypeId> records_;
};

class CodePage {
 public:
  CodePage(const Program& program, std::string& page)
      : program_(program), origins_(program.origins), outline_(program), page_(page) {
    for (CodeAddress at = 0; at < program.size(); ++at) {
      const std::optional<CodeAddress> target = program.normal_form(at).target;
      if (!target) continue;
      const std::string text = program.instruction_text(at);
      const std::string label = text.substr(text.rfind(' ') + 1);
      std::vector<std::string>& labels = labels_[*target];
      // TAM's jumps name addresses, which are shown anyway.
      if (is_digit(label.front()) || std::count(labels.begin(), labels.end(), label) > 0) continue;
      if (labels.size() < deepest_indent) labels.push_back(label);
    }
  }

  void add(CodeAddress at) {
    const OriginId use = origins_.id_of(at);
    const OriginId statement = outline_.statement_of(use);
    if (statement != statement_) begin_statement(statement, at);
    if (const auto labels = labels_.find(at); labels != labels_.end()) {
      for (const std::string& label : labels->second) page_ += fmt::format("{:8}{}:\n", "", label);
    }
    // The templates that begin here: uses are numbered as they begin.
    std::vector<OriginId> entered;
    for (OriginId id = use; id > last_; id = origins_[id].parent) entered.push_back(id);
    for (auto id = entered.rbegin(); id != entered.rend(); ++id) {
      page_ += fmt::format("{:8}{}{}  {}\n", "", indent(*id), origins_[*id].name(),
                           excerpt(program_.source.text(origins_[*id].span), 40));
    }
    page_ += fmt::format("{:>6}  {}  {}\n", at, indent(use), program_.instruction_text(at));
    last_ = std::max(last_, use);
  }

 private:
  void begin_statement(OriginId statement, CodeAddress at) {
    const Source& source = program_.source;
    const int line = source.line_of(origins_[statement].span.begin);
    if (line != line_) {
      const std::string_view text = source.text(source.line_span(line));
      page_ += fmt::format("{}line {}: {}\n", line_ == 0 ? "" : "\n", line,
                           excerpt(trim(text.substr(0, window_of(text))), 90));
    }
    const bool resumed = outline_.code_of(statement).begin < at;
    page_ +=
        fmt::format("{:8}{}{}\n", "", origins_[statement].name(), resumed ? ", continued" : "");
    line_ = line;
    statement_ = last_ = statement;
  }

  // Enough of a line to show, ending between characters.
  static std::size_t window_of(std::string_view line) {
    std::size_t size = std::min<std::size_t>(line.size(), 1000);
    while (size < line.size() && is_continuation(line[size])) ++size;
    return size;
  }

  std::string indent(OriginId use) const {
    const int depth = outline_.depth_of(use) - outline_.depth_of(statement_);
    return std::string(2 * static_cast<std::size_t>(std::min(depth, deepest_indent)), ' ');
  }

  const Program& program_;
  const Origins& origins_;
  Outline outline_;
  std::string& page_;
  std::map<CodeAddress, std::vector<std::string>> labels_;
  OriginId statement_ = no_origin;
  // The latest use that has been shown.
  OriginId last_ = no_origin;
  int line_ = 0;
};

}  // namespace

std::string explain(const Program& program, const MachineKind& machine, std::optional<int> line) {
  const std::vector<CodeAddress> instructions = explained_instructions(program, line);
  std::string page;
  LayoutPage layout(program.symbols, machine, page);
  layout.add_globals();
  if (!line) {
    for (const Routine& routine : program.symbols.routines) layout.add_frame(routine);
  } else if (instructions.empty()) {
    page += fmt::format("line {} emits no instructions\n", *line);
  } else if (const Routine* routine = program.symbols.routine_at(instructions.back())) {
    layout.add_frame(*routine);
  }
  CodePage code(program, page);
  for (const CodeAddress at : instructions) code.add(at);
  return page;
}

std::vector<CodeAddress> explained_instructions(const Program& program, std::optional<int> line) {
  std::vector<CodeAddress> shown;
  for (CodeAddress at = 0; at < program.size(); ++at) {
    if (!line || program.source.line_of(program.origins.of(at).span.begin) == *line) {
      shown.push_back(at);
    }
  }
  return shown;
}

}  // namespace pauta::lab
