#include "lang/oviedo/directives.h"

#include <algorithm>
#include <deque>

#include "support/text.h"

namespace pauta::oviedo {
namespace {

// A longer type is given a name, or one that many variables share would swell the listing.
constexpr std::size_t longest_spelling = 240;

bool is_mapl_type(std::string_view name) {
  const std::string lower = to_lower(name);
  return lower == "int" || lower == "real" || lower == "float" || lower == "byte" ||
         lower == "char" || lower == "address";
}

}  // namespace

Directives::Directives(const Tree& tree, const Source& source, mapl::Emitter& code)
    : tree_(tree), source_(source), code_(code), spellings_(tree.types.size()) {
  std::deque<std::string> lowered;
  NameTable with_capitals;
  for (NameId id = 0; id < tree.names.size() && !has_confusable_names_; ++id) {
    const std::string_view name = tree.names[id];
    if (std::all_of(name.begin(), name.end(), [](char c) { return c == to_lower(c); })) continue;
    with_capitals.intern(lowered.emplace_back(to_lower(name)));
    has_confusable_names_ =
        tree.names.contains(lowered.back()) || with_capitals.size() < lowered.size();
  }
  Scope functions;
  function_names_.reserve(tree.functions.size());
  for (const Function& each : tree.functions)
    function_names_.push_back(name_in(functions, each.name));
}

void Directives::source() {
  std::string file = source_.name();
  std::replace_if(
      file.begin(), file.end(), [](char c) { return c == '"' || (is_ascii(c) && c < ' '); }, '_');
  code_.annotate("#source \"" + file + '"');
}

void Directives::line(Span statement) {
  if (statement.begin < source_.line_span(line_).begin) line_ = source_.line_of(statement.begin);
  while (line_ < source_.line_count() && source_.line_span(line_).end < statement.begin) ++line_;
  // TextVM takes no larger number.
  if (line_ <= INT16_MAX) code_.annotate("#line ", line_);
}

void Directives::global(const VariableDefinition& variable) {
  const std::string text = declaration("#global ", globals_, variable);
  if (!text.empty()) code_.annotate(text);
}

void Directives::type(TypeId structure) {
  const auto& definition = std::get<StructType>(tree_.types[structure].node);
  code_.annotate("#type " + spelling(structure) + ": " + spell_fields(definition));
}

void Directives::function(FunctionId id) {
  const Function& function = tree_.functions[id];
  Scope frame;
  std::string text = "\n#func " + function_names_[id];
  for (const auto& parameter : tree_[function.parameters])
    text += declaration("\n#param ", frame, parameter);
  text.append("\n#ret ").append(spelling(function.result));
  for (const auto& local : tree_[function.locals]) text += declaration("\n#local ", frame, local);
  code_.annotate(text);
}

std::string Directives::name_in(Scope& scope, const Name& name) const {
  std::string text(tree_.names[name.id]);
  if (mapl::is_reserved(text)) text = unused(std::move(text));
  while (has_confusable_names_ && !scope.insert(to_lower(text)).second)
    text = unused(std::move(text += '_'));
  return text;
}

std::string Directives::numbered(std::string_view stem, std::uint32_t number) const {
  return unused(std::string(stem) + std::to_string(number));
}

std::string Directives::unused(std::string name) const {
  while (tree_.names.contains(name)) name += '_';
  return name;
}

// TextVM takes no empty array.
std::string Directives::declaration(std::string_view before, Scope& scope,
                                    const VariableDefinition& variable) {
  if (tree_.types[variable.type].size == 0) return {};
  return std::string(before)
      .append(name_in(scope, variable.name))
      .append(": ")
      .append(variable.by_reference ? "address" : spelling(variable.type));
}

const std::string& Directives::spelling(TypeId type) {
  std::string& text = spellings_[type];
  if (!text.empty()) return text;
  text = spell(type);
  if (text.size() > longest_spelling && !is_name_start(text.front())) {
    const std::string name = numbered("type", type);
    code_.annotate("#type " + name + ": " + text);
    text = name;
  }
  return text;
}

std::string Directives::spell(TypeId type) {
  switch (type) {
    case char_type: return "char";
    case bool_type:
    case int_type: return "int";
    case real_type: return tree_.rules().has_other_mnemonics ? "float" : "real";
    case void_type: return "void";
    default: break;
  }
  if (const auto* array = std::get_if<ArrayType>(&tree_.types[type].node)) {
    return std::to_string(array->length) + " * " + spelling(array->element);
  }
  const auto& structure = std::get<StructType>(tree_.types[type].node);
  if (!structure.name) return spell_fields(structure);
  const std::string name = name_in(types_, *structure.name);
  return is_mapl_type(name) ? unused(name) : name;
}

std::string Directives::spell_fields(const StructType& structure) {
  std::string text = "{";
  Scope fields;
  for (const auto& field : tree_[structure.fields]) text += declaration(" ", fields, field);
  return text + " }";
}

}  // namespace pauta::oviedo
