#include "machine/mapl/directives.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace pauta::mapl {
namespace {

struct SimpleType {
  std::string_view name;
  DataType::Kind kind;
  int size;
};

// These are the first types of every program that is read, in this order.
constexpr SimpleType simple_types[] = {
    {"int", DataType::Kind::integer, 2},    {"real", DataType::Kind::real, 4},
    {"float", DataType::Kind::real, 4},     {"byte", DataType::Kind::character, 1},
    {"char", DataType::Kind::character, 1}, {"address", DataType::Kind::address, 2},
};

// Sizes stop growing far beyond any memory, so that no sum of them overflows.
int capped(std::int64_t size) { return static_cast<int>(std::min<std::int64_t>(size, 1 << 24)); }

}  // namespace

Directives::Directives(Tokens& tokens, Program& program, Diagnostics& diagnostics)
    : tokens_(tokens), program_(program), diagnostics_(diagnostics) {
  for (const SimpleType& type : simple_types) {
    program.symbols.add({type.kind, std::string(type.name), type.size});
  }
}

bool Directives::read() {
  const Token directive = tokens_.take();
  const std::string word = to_lower(directive.text);
  if (word == "#line") return read_line(directive);
  if (word == "#source") return read_source(directive);
  if (word == "#mem" || word == "#memory") return read_memory(directive);
  if (word == "#global" || word == "#var" || word == "#data") return read_global();
  if (word == "#type") return read_type_definition();
  if (word == "#func") return read_function();
  if (word == "#param" || word == "#local" || word == "#ret")
    return read_frame_part(directive, word);
  diagnostics_.error("unknown-directive"_code, directive.span,
                     fmt::format("'{}' is not a MAPL directive", excerpt(directive.text)),
                     "a comment starts with '");
  return false;
}

bool Directives::once(const Token& directive, bool& seen) {
  if (!std::exchange(seen, true)) return true;
  diagnostics_.error("misplaced-directive"_code, directive.span,
                     fmt::format("{} may appear only once", directive.text));
  return false;
}

// "#source" STRING
bool Directives::read_source(const Token& directive) {
  if (!once(directive, has_source_)) return false;
  if (!tokens_.at(Token::Kind::string)) {
    tokens_.report_expected("a file name in double quotes");
    return false;
  }
  const std::string_view quoted = tokens_.take().text;
  program_.claimed.file = quoted.substr(1, quoted.size() - 2);
  return true;
}

// "#line" INT
bool Directives::read_line(const Token& directive) {
  if (!has_source_ && line_ == 0) {
    diagnostics_.error("misplaced-directive"_code, directive.span,
                       "#line may appear only after #source",
                       "start the file with #source \"name\"");
  }
  const std::optional<int> line = tokens_.expect_integer("a line number", -INT16_MAX, INT32_MAX);
  // Only a warning, so that the translation of a very long program still opens here.
  if (line > INT16_MAX && line_ <= INT16_MAX) {
    diagnostics_.warning("textvm-text"_code, tokens_.last(),
                         "TextVM refuses this file: it takes line numbers up to 32767");
  }
  line_ = std::max(line.value_or(line_), 0);
  has_new_line_ = true;
  return line.has_value();
}

// ("#mem" | "#memory") INT
bool Directives::read_memory(const Token& directive) {
  if (!once(directive, has_memory_)) return false;
  const std::optional<int> size = tokens_.expect_integer("a memory size", min_memory, max_memory);
  program_.memory_size = size.value_or(default_memory);
  return size.has_value();
}

// ("#global" | "#var" | "#data") variable
bool Directives::read_global() {
  std::optional<Variable> global = read_variable(globals_, "repeated-global"_code);
  if (!global) return false;
  program_.symbols.globals.push_back(std::move(*global));
  return true;
}

// "#type" variable
bool Directives::read_type_definition() {
  const std::optional<Variable> definition = read_variable(types_, "repeated-name"_code);
  if (!definition) return false;
  for (const SimpleType& simple : simple_types) {
    if (simple.name != to_lower(definition->name)) continue;
    diagnostics_.error("reserved-name"_code, definition->declaration,
                       fmt::format("'{}' is one of MAPL's own types", definition->name),
                       fmt::format("rename it, say to '{}_'", definition->name));
  }
  named_types_.emplace(program_.source.text(definition->declaration), definition->type);
  DataType& type = program_.symbols.types[definition->type];
  if (type.name.empty()) type.name = definition->name;
  return true;
}

// "#func" NAME
bool Directives::read_function() {
  const std::optional<Token> name = tokens_.expect_name("the function's name");
  if (name && !functions_.insert(name->text).second) {
    diagnostics_.error("repeated-name"_code, name->span,
                       fmt::format("'{}' already has a #func", excerpt(name->text)));
  }
  parameters_.clear();
  locals_.clear();
  const Token known = name.value_or(Token{});
  routines_.push_back({std::string(known.text), known.span});
  program_.function_directives.push_back({std::string(known.text), known.span});
  return name.has_value();
}

// ("#param" | "#local") variable | "#ret" (type | "void")
bool Directives::read_frame_part(const Token& directive, std::string_view word) {
  if (routines_.empty()) {
    diagnostics_.error("misplaced-directive"_code, directive.span,
                       fmt::format("{} may appear only after #func", directive.text));
    return false;
  }
  Routine& routine = routines_.back();
  if (word != "#ret") {
    const std::optional<Variable> variable =
        read_variable(word == "#param" ? parameters_ : locals_, "repeated-name"_code);
    if (variable) (word == "#param" ? routine.parameters : routine.locals).push_back(*variable);
    return variable.has_value();
  }
  if (routine.result) {
    diagnostics_.error("misplaced-directive"_code, directive.span,
                       fmt::format("'{}' already has a #ret", excerpt(routine.name)));
    return false;
  }
  if (tokens_.at_word("void")) {
    tokens_.take();
    program_.function_directives.back().result_size = 0;
    return true;
  }
  routine.result = read_type();
  return routine.result.has_value();
}

// variable = NAME ":" type [";" | ","]
std::optional<Variable> Directives::read_variable(Scope& scope, Code repeated) {
  const std::optional<Token> name = tokens_.expect_name("a name");
  if (!name || !tokens_.expect(':', "':' and a type")) return std::nullopt;
  const std::optional<DataTypeId> type = read_type();
  if (!type) return std::nullopt;
  if (!tokens_.accept(';')) tokens_.accept(',');
  declare(*name, scope, repeated);
  return Variable{std::string(name->text), *type, 0, name->span};
}

// TextVM ignores case in these names. The source languages don't, so a right compiler may write
// both `a` and `A`; that gets a warning, and the two stay apart.
void Directives::declare(const Token& name, Scope& scope, Code repeated) {
  const auto [entry, is_new] = scope.try_emplace(to_lower(name.text), name.text);
  if (is_new) return;
  const std::string_view earlier = std::exchange(entry->second, name.text);
  if (earlier == name.text) {
    return diagnostics_.error(repeated, name.span,
                              fmt::format("'{}' is already declared", excerpt(name.text)));
  }
  diagnostics_.warning("textvm-text"_code, name.span,
                       fmt::format("TextVM refuses this file: it takes '{}' and '{}' for one name",
                                   excerpt(earlier), excerpt(name.text)),
                       "rename one of them in the directives");
}

std::optional<DataTypeId> Directives::type_named(std::string_view name) const {
  auto found = named_types_.find(name);
  if (const auto similar = types_.find(to_lower(name));
      found == named_types_.end() && similar != types_.end()) {
    found = named_types_.find(similar->second);
  }
  return found == named_types_.end() ? std::nullopt : std::optional(found->second);
}

// type = simple-type | NAME | INT "*" type | record
std::optional<DataTypeId> Directives::read_type() {
  if (tokens_.at('{')) return read_record();
  if (tokens_.at(Token::Kind::integer)) {
    const Nesting::Level level = nesting_.enter(tokens_.peek().span, diagnostics_);
    if (!level) return std::nullopt;
    const std::optional<int> length = tokens_.expect_integer("an array's length", 0, INT16_MAX);
    if (length == 0) {
      diagnostics_.warning("textvm-text"_code, tokens_.last(),
                           "TextVM refuses this file: it takes no empty arrays");
    }
    if (!length || !tokens_.expect('*', "'*' and the elements' type")) return std::nullopt;
    const std::optional<DataTypeId> element = read_type();
    if (!element) return std::nullopt;
    return program_.symbols.add({DataType::Kind::array, "", 0, *length, *element});
  }
  for (DataTypeId id = 0; id < std::size(simple_types); ++id) {
    if (!tokens_.at_word(simple_types[id].name)) continue;
    tokens_.take();
    return id;
  }
  const std::optional<Token> name = tokens_.expect_name("a type");
  if (!name) return std::nullopt;
  const DataTypeId stand_in = program_.symbols.add({});
  references_.emplace(stand_in, *name);
  return stand_in;
}

// record = "{" variable* "}"
std::optional<DataTypeId> Directives::read_record() {
  const Nesting::Level level = nesting_.enter(tokens_.take().span, diagnostics_);
  if (!level) return std::nullopt;
  DataType record{DataType::Kind::record};
  Scope fields;
  while (tokens_.at(Token::Kind::name) && !diagnostics_.full()) {
    if (tokens_.peek().starts_line && !tokens_.check_name(tokens_.peek())) {
      tokens_.take();
      tokens_.recover();
    } else if (const std::optional<Variable> field = read_variable(fields, "repeated-name"_code)) {
      record.fields.push_back({field->name, field->type});
    } else {
      tokens_.recover();
    }
  }
  if (!tokens_.expect('}', "a field or '}'")) return std::nullopt;
  return program_.symbols.add(std::move(record));
}

std::vector<Routine> Directives::finish() {
  progress_.resize(program_.symbols.types.size());
  for (DataTypeId id = 0; id < progress_.size() && !diagnostics_.full(); ++id) lay_out(id, {});
  int address = 0;
  for (Variable& global : program_.symbols.globals) {
    global.offset = address;
    address = capped(address + lay_out(global));
  }
  for (std::size_t i = 0; i < routines_.size(); ++i) {
    lay_out(routines_[i], program_.function_directives[i]);
  }
  return std::move(routines_);
}

// Works out a type's size and offsets, and returns the type that a stand-in stands for.
DataTypeId Directives::lay_out(DataTypeId id, Span use) {
  constexpr DataTypeId fallback = 0;
  const auto reference = references_.find(id);
  if (reference != references_.end()) use = reference->second.span;
  DataType& type = program_.symbols.types[id];
  if (progress_[id] == Progress::done) return reference != references_.end() ? type.element : id;
  if (progress_[id] == Progress::open) {
    diagnostics_.error("unknown-type"_code, use, "this type contains itself");
    return fallback;
  }
  if (id < std::size(simple_types)) return id;
  const Nesting::Level level = nesting_.enter(use, diagnostics_);
  if (!level) return fallback;

  progress_[id] = Progress::open;
  if (reference != references_.end()) {
    if (const std::optional<DataTypeId> named = type_named(reference->second.text)) {
      type.element = lay_out(*named, use);
    } else if (!diagnostics_.has_errors()) {
      diagnostics_.error("unknown-type"_code, use,
                         fmt::format("no #type defines '{}'", excerpt(reference->second.text)),
                         "the simple types are int, real, float, byte, char and address");
    }
  } else if (type.kind == DataType::Kind::array) {
    type.element = lay_out(type.element, use);
    type.size = capped(std::int64_t{type.length} * program_.symbols.types[type.element].size);
  }
  for (DataField& field : type.fields) {
    field.type = lay_out(field.type, use);
    field.offset = type.size;
    type.size = capped(type.size + program_.symbols.types[field.type].size);
  }
  progress_[id] = Progress::done;
  return lay_out(id, use);
}

// Returns its size.
int Directives::lay_out(Variable& variable) {
  variable.type = lay_out(variable.type, variable.declaration);
  return program_.symbols.types[variable.type].size;
}

void Directives::lay_out(Routine& routine, FunctionDirective& sizes) {
  for (Variable& local : routine.locals) {
    sizes.locals_size = capped(sizes.locals_size.value_or(0) + lay_out(local));
    local.offset = -*sizes.locals_size;
  }
  for (auto last = routine.parameters.rbegin(); last != routine.parameters.rend(); ++last) {
    last->offset = link_bytes + sizes.parameters_size.value_or(0);
    sizes.parameters_size = capped(sizes.parameters_size.value_or(0) + lay_out(*last));
  }
  if (routine.result) {
    routine.result = lay_out(*routine.result, routine.declaration);
    sizes.result_size = program_.symbols.types[*routine.result].size;
  }
}

}  // namespace pauta::mapl
