#include "lang/oviedo/directives.h"

#include <algorithm>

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

void Directives::source() {
  std::string file = source_.name();
  std::replace_if(
      file.begin(), file.end(), [](char c) { return c == '"' || (is_ascii(c) && c < ' '); }, '_');
  code_.annotate("#source \"" + file + '"');
}

void Directives::line(Span statement) {
  while (line_ < source_.line_count() && source_.line_span(line_).end < statement.begin) ++line_;
  code_.annotate("#line ", line_);
}

void Directives::global(const VariableDefinition& variable) {
  code_.annotate("#global " + declaration(variable));
}

void Directives::type(TypeId structure) {
  const auto& definition = std::get<StructType>(tree_.types[structure].node);
  code_.annotate("#type " + spelling(structure) + ": " + spell_fields(definition));
}

void Directives::function(const Function& function) {
  std::string text = "\n#func " + name_of(function.name);
  for (const auto& parameter : tree_[function.parameters]) {
    text.append("\n#param ").append(declaration(parameter));
  }
  text.append("\n#ret ").append(spelling(function.result));
  for (const auto& local : tree_[function.locals]) {
    text.append("\n#local ").append(declaration(local));
  }
  code_.annotate(text);
}

std::string Directives::name_of(const Name& name) const {
  std::string text(tree_.names[name.id]);
  return mapl::is_reserved(text) ? unused(std::move(text)) : text;
}

std::string Directives::numbered(std::string_view stem, std::uint32_t number) const {
  return unused(std::string(stem) + std::to_string(number));
}

std::string Directives::unused(std::string name) const {
  while (tree_.names.contains(name)) name += '_';
  return name;
}

std::string Directives::declaration(const VariableDefinition& variable) {
  return name_of(variable.name).append(": ").append(spelling(variable.type));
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
    case int_type: return "int";
    case real_type: return tree_.dialect == Dialect::dlp ? "float" : "real";
    case void_type: return "void";
    default: break;
  }
  if (const auto* array = std::get_if<ArrayType>(&tree_.types[type].node)) {
    return std::to_string(array->length) + " * " + spelling(array->element);
  }
  const auto& structure = std::get<StructType>(tree_.types[type].node);
  if (!structure.name) return spell_fields(structure);
  const std::string name = name_of(*structure.name);
  return is_mapl_type(name) ? unused(name) : name;
}

std::string Directives::spell_fields(const StructType& structure) {
  std::string text = "{";
  for (const auto& field : tree_[structure.fields]) text.append(" ").append(declaration(field));
  return text + " }";
}

}  // namespace pauta::oviedo
