#include "lang/triangle/checker.h"

#include <unordered_set>

#include "lang/triangle/operators.h"

namespace pauta::triangle {

Entity::Kind Checker::kind_passed(Passing passing) {
  constexpr Kind kinds[] = {Kind::constant, Kind::variable, Kind::procedure, Kind::function};
  return kinds[static_cast<int>(passing)];
}

std::string_view Checker::conversion_hint(TypeId found, TypeId wanted) {
  if (found == char_type && wanted == integer_type) return "ord(c) gives a character's code";
  if (found == integer_type && wanted == char_type) return "chr(n) gives the character of a code";
  return "";
}

void Checker::check(Command& command) {
  if (diagnostics_.full()) return;
  std::visit([&](auto& form) { check(form, command.span); }, command.form);
}

void Checker::check(Sequence& sequence, Span) {
  for (Command* command : sequence.commands) check(*command);
}

void Checker::check(Assign& assign, Span span) {
  const TypeId target = variable_type(assign.target, "assigned"), value = type_of(*assign.value);
  if (fits(value, target)) return;
  error("assign-type"_code, span, conversion_hint(value, target),
        "cannot assign {} to {}, which is {}", types_.with_article(value),
        quote(assign.target.span()), types_.with_article(target));
}

void Checker::check(Let<Command>& let, Span) {
  scopes_.open();
  declare(let.declarations);
  check(*let.body);
  scopes_.close();
}

void Checker::check(If<Command>& choice, Span) {
  check_condition(*choice.condition);
  check(*choice.first);
  check(*choice.second);
}

void Checker::check(While& loop, Span) {
  check_condition(*loop.condition);
  check(*loop.body);
}

void Checker::check_condition(Expression& condition) {
  const TypeId type = type_of(condition);
  if (fits(type, boolean_type)) return;
  error("condition-type"_code, condition.span, type == integer_type ? "compare it: n \\= 0" : "",
        "a condition must be a Boolean, but this is {}", types_.with_article(type));
}

TypeId Checker::type_of(Expression& expression) {
  if (diagnostics_.full()) return unknown_type;
  expression.type =
      std::visit([&](auto& form) { return type_of(form, expression.span); }, expression.form);
  return expression.type;
}

TypeId Checker::type_of(Vname& vname, Span) {
  const Entity* base = vname.base.entity = scopes_.use(vname.base.span);
  TypeId type = base != nullptr ? base->type : unknown_type;
  if (base != nullptr && base->kind != Kind::constant && base->kind != Kind::variable) {
    type = error("name-kind"_code, vname.base.span,
                 base->kind == Kind::function ? "a call needs its parentheses" : "",
                 "{} is {}, not a constant or a variable", quote(vname.base.span),
                 describe(base->kind));
  }
  Span so_far = vname.base.span;
  for (Selector& selector : vname.selectors) {
    selector.from = type;
    type = selector.index != nullptr ? select_element(selector, so_far)
                                     : select_field(selector, so_far);
    so_far.end = selector.span.end;
  }
  return type;
}

TypeId Checker::select_field(Selector& selector, Span record) {
  if (selector.from == unknown_type) return unknown_type;
  const DataType& type = types_[selector.from];
  if (type.kind != DataType::Kind::record) {
    return error("not-a-record"_code, record, "", "{} is {}, which has no fields", quote(record),
                 types_.with_article(selector.from));
  }
  const std::string_view name = source_.text(selector.span);
  if (const DataField* field = types_.field(selector.from, name)) {
    selector.field_offset = field->offset;
    return field->type;
  }
  std::vector<std::string_view> names;
  for (const DataField& field : type.fields) names.push_back(field.name);
  const std::optional<std::string_view> closest = closest_name(name, names);
  return error("unknown-field"_code, selector.span,
               closest ? fmt::format("did you mean '{}'?", *closest) : "", "{} has no field {}",
               quote(record), quote(selector.span));
}

TypeId Checker::select_element(Selector& selector, Span array) {
  const Expression& index = *selector.index;
  if (!fits(type_of(*selector.index), integer_type)) {
    error("index-type"_code, index.span, conversion_hint(index.type, integer_type),
          "an index must be an Integer, but this is {}", types_.with_article(index.type));
  }
  if (selector.from == unknown_type) return unknown_type;
  const DataType& type = types_[selector.from];
  if (type.kind != DataType::Kind::array) {
    return error("not-an-array"_code, array, "", "{} is {}, which cannot be indexed", quote(array),
                 types_.with_article(selector.from));
  }
  const auto* literal = std::get_if<Literal>(&index.form);
  if (literal != nullptr && !literal->is_character && literal->value >= type.length) {
    diagnostics_.warning(
        "index-out-of-range"_code, cover(array, selector.span),
        fmt::format("the index {} is out of range for {}", literal->value, quote(array)),
        fmt::format("its indices run from 0 to {}", type.length - 1));
  }
  return type.element;
}

TypeId Checker::variable_type(Vname& vname, std::string_view action) {
  const TypeId type = type_of(vname);
  const Entity* base = vname.base.entity;
  if (base == nullptr || base->kind != Kind::constant) return type;
  error("not-a-variable"_code, vname.span(),
        base->is_standard()       ? ""
        : !base->bound_by.empty() ? fmt::format("the {} around this declares it", base->bound_by)
                                  : "declare it with 'var' if it is to change",
        "{} is {}, so it cannot be {}", quote(vname.base.span),
        base->is_parameter ? "a constant parameter" : "a constant", action);
  return type;
}

TypeId Checker::type_of(Unary& unary, Span) {
  const TypeId operand = type_of(*unary.operand);
  const std::string_view symbol = source_.text(unary.symbol);
  if (symbol == "-") {
    return error("unary-minus"_code, unary.symbol,
                 fmt::format("write (0 - {})", excerpt(source_.text(unary.operand->span), 30)),
                 "Triangle has no unary minus");
  }
  if (symbol != not_symbol) {
    return error("unknown-operator"_code, unary.symbol, "the only one is \\, which is 'not'",
                 "{} is not a unary operator", quote(unary.symbol));
  }
  if (fits(operand, boolean_type)) return boolean_type;
  return error("operand-types"_code, unary.operand->span,
               "to negate a comparison, put it in parentheses: \\(a < b)",
               "'\\' takes a Boolean, but this is {}", types_.with_article(operand));
}

TypeId Checker::type_of(Binary& binary, Span) {
  const TypeId left = type_of(*binary.left), right = type_of(*binary.right);
  const std::string_view symbol = source_.text(binary.symbol);
  const BinaryOperator* found = find_binary_operator(symbol);
  if (found == nullptr) {
    return error("unknown-operator"_code, binary.symbol, advice_on_joined_operators(symbol),
                 "{} is not a binary operator", quote(binary.symbol));
  }
  binary.primitive = found->primitive;
  const bool left_fits = fits(left, found->operand);
  if (left_fits && fits(right, found->operand) && fits(left, right)) return found->result;
  if (left == unknown_type && found->operand == boolean_type) return unknown_type;

  const bool mixed = (left == boolean_type) != (right == boolean_type);
  const std::string_view hint =
      mixed ? "all operators have one precedence and group to the left; add parentheses"
      : left == char_type || right == char_type ? conversion_hint(char_type, integer_type)
                                                : "";
  if (found->operand == unknown_type) {
    return error("operand-types"_code, cover(binary.left->span, binary.right->span), hint,
                 "'{}' compares values of one type, but got {} and {}", symbol,
                 types_.with_article(left), types_.with_article(right));
  }
  return error("operand-types"_code, left_fits ? binary.right->span : binary.left->span, hint,
               "'{}' takes two {}s, but its {} operand is {}", symbol, types_.spell(found->operand),
               left_fits ? "right" : "left", types_.with_article(left_fits ? right : left));
}

TypeId Checker::type_of(ArrayAggregate& aggregate, Span span) {
  TypeId common = unknown_type;
  bool agree = true;
  for (Expression* element : aggregate.elements) {
    const TypeId type = type_of(*element);
    if (common == unknown_type) common = type;
    if (fits(type, common)) continue;
    agree = false;
    error("element-type"_code, element->span, conversion_hint(type, common),
          "an array's elements have one type, but this is {} and the first is {}",
          types_.with_article(type), types_.with_article(common));
  }
  if (!agree || common == unknown_type) return unknown_type;
  return if_not_too_large(types_.array_of(std::ssize(aggregate.elements), common), span);
}

TypeId Checker::type_of(RecordAggregate& aggregate, Span span) {
  return record_of(aggregate.fields, span);
}

TypeId Checker::type_of(Let<Expression>& let, Span) {
  scopes_.open();
  declare(let.declarations);
  const TypeId type = type_of(*let.body);
  scopes_.close();
  return type;
}

TypeId Checker::type_of(If<Expression>& choice, Span span) {
  check_condition(*choice.condition);
  const TypeId first = type_of(*choice.first), second = type_of(*choice.second);
  if (fits(first, second)) return first;
  return error("limb-types"_code, span, "",
               "an 'if' expression's limbs have one type, but these are {} and {}",
               types_.with_article(first), types_.with_article(second));
}

TypeId Checker::check_call(Call& call, Kind kind, Span span) {
  const Entity* routine = call.routine.entity = use_as(call.routine.span, kind);
  const std::string name = quote(call.routine.span);
  // The table of signatures grows while the actuals are checked.
  const auto formals = [&]() -> const auto& { return types_.parameters(routine->signature); };
  const bool counts_agree = routine != nullptr && formals().size() == call.actuals.size();
  if (routine != nullptr && !counts_agree) {
    error("argument-count"_code, span, "", "{} takes {}, but is given {}", name,
          count_of(std::ssize(formals()), "argument"), call.actuals.size());
  }
  for (std::size_t i = 0; i < call.actuals.size(); ++i) {
    const Parameter formal = counts_agree ? formals()[i] : Parameter{};
    check_actual(call.actuals[i], counts_agree ? &formal : nullptr, name);
  }
  return routine != nullptr ? routine->type : unknown_type;
}

void Checker::check_actual(Actual& actual, const Parameter* formal, std::string_view routine) {
  constexpr std::string_view keywords[] = {"", "var", "proc", "func"};
  if (formal != nullptr && formal->passing != actual.passing) {
    const bool by_value = formal->passing == Passing::value;
    error("argument-kind"_code, actual.span,
          by_value ? fmt::format("remove '{}'", keywords[static_cast<int>(actual.passing)])
                   : fmt::format("write '{}' and then its name",
                                 keywords[static_cast<int>(formal->passing)]),
          "{} takes {} here", routine,
          by_value ? "a value" : describe(kind_passed(formal->passing)));
    return;
  }
  const std::optional<Parameter> given = as_passed(actual);
  if (formal == nullptr || !given) return;
  if (fits(given->type, formal->type) && given->signature == formal->signature) return;
  error("argument-type"_code, actual.span,
        actual.passing == Passing::value ? conversion_hint(given->type, formal->type) : "",
        "{} takes '{}' here, but is given '{}'", routine, types_.spell(*formal),
        types_.spell(*given));
}

std::optional<Parameter> Checker::as_passed(Actual& actual) {
  auto* vname = std::get_if<Vname>(&actual.argument->form);
  if (actual.passing == Passing::value) return Parameter{actual.passing, type_of(*actual.argument)};
  if (actual.passing == Passing::variable) {
    return Parameter{actual.passing, variable_type(*vname, "passed as 'var'")};
  }
  const Entity* routine = vname->base.entity =
      use_as(vname->base.span, kind_passed(actual.passing));
  if (routine == nullptr) return std::nullopt;
  return Parameter{actual.passing, routine->type, routine->signature};
}

TypeId Checker::type_of(TypeDenoter& denoter) {
  if (auto* record = std::get_if<RecordType>(&denoter.form)) {
    return record_of(record->fields, denoter.span);
  }
  if (const auto* array = std::get_if<ArrayType>(&denoter.form)) {
    const TypeId element = type_of(*array->element);
    if (array->length == 0) {
      return error("empty-array"_code, denoter.span, "", "an array needs at least one element");
    }
    if (element == unknown_type) return unknown_type;
    return if_not_too_large(types_.array_of(array->length, element), denoter.span);
  }
  const Entity* named = use_as(std::get<NamedType>(denoter.form).name, Kind::type);
  return named != nullptr ? named->type : unknown_type;
}

template <class Part>
TypeId Checker::record_of(std::vector<Field<Part>>& fields, Span span) {
  NamedTypes parts;
  std::unordered_set<std::string_view> seen;
  bool known = true;
  for (Field<Part>& field : fields) {
    if (diagnostics_.full()) return unknown_type;
    TypeId type = type_of(*field.part);
    if (!seen.insert(source_.text(field.name)).second) {
      type = error("duplicate-field"_code, field.name, "", "the record already has a field {}",
                   quote(field.name));
    }
    known = known && type != unknown_type;
    parts.emplace_back(source_.text(field.name), type);
  }
  return known ? if_not_too_large(types_.record_of(parts), span) : unknown_type;
}

TypeId Checker::if_not_too_large(std::optional<TypeId> type, Span span) {
  if (type) return *type;
  return error("type-size"_code, span, "",
               "this type takes more than the {} words of the largest data store",
               tam::largest_data_store);
}

const Entity* Checker::use_as(Span name, Kind kind) {
  const Entity* entity = scopes_.use(name);
  if (entity == nullptr || entity->kind == kind) return entity;
  error("name-kind"_code, name,
        entity->kind == Kind::function && kind == Kind::procedure
            ? "a function's result must be used"
            : "",
        "{} is {}, not {}", quote(name), describe(entity->kind), describe(kind));
  return nullptr;
}

}  // namespace pauta::triangle
