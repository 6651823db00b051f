// Carries out the code templates that a course file gives. The height of the stack is worked out
// for each step, so a `let` within a hole gets its address above the template's hidden words.
#include <fmt/core.h>

#include "lang/triangle/construct_code.h"
#include "lang/triangle/template_table.h"
#include "lang/triangle/templates.h"

namespace pauta::triangle {
namespace {

// Both are far more than any program that fits in the code store needs.
constexpr std::size_t most_steps = std::size_t{16} * tam::code_store_size;
constexpr std::size_t most_work = 16 * most_steps;

}  // namespace

void Templates::apply(const ConstructUse& use, Span span) {
  const Construct& construct = *use.construct;
  const auto origin = code_.begin(&construct.rule, span);
  const Expansion expansion = expand(construct, use.match);
  work_ += expansion.too_large || expansion.steps.size() > most_steps ? most_work
                                                                      : expansion.steps.size();
  if (!has_room(span)) return;
  // The file was verified with a few sample uses. This one may have more parts, or other literals.
  const CheckedCode checked = check_code(construct, expansion, use.generic, course_.code);
  if (checked.mistake) {
    return diagnostics_.error(
        checked.mistake->code, span,
        fmt::format("the template of {} fails for this use: {}", construct.name(),
                    checked.mistake->message),
        fmt::format("see line {} of {}", construct.file().line_of(checked.mistake->span.begin),
                    construct.file().name()));
  }
  std::vector<Label> labels(expansion.labels.size());
  for (Label& label : labels) label = code_.new_label();
  const tam::Word base = layout_.height();
  const HiddenWords around = layout_.hidden_words();
  ++open_constructs_;
  layout_.open_block();
  for (std::size_t at = 0; at < expansion.steps.size() && has_room(span); ++at) {
    const CodeStep& step = expansion.steps[at];
    const tam::Instruction& instruction = checked.instructions[at];
    layout_.set_height(base + checked.heights[at]);
    const bool binds = step.item->kind == CodeItem::Kind::bind;
    layout_.hide_words(around, checked.heights[at] - (binds ? 1 : 0));
    if (step.item->kind == CodeItem::Kind::label) {
      code_.place(labels[step.label]);
    } else if (binds) {
      layout_.place_on_top(*use.fillings[step.value].entity);
    } else if (step.item->kind == CodeItem::Kind::function) {
      apply_function(use, step);
    } else if (step.label != no_index) {
      code_.emit(instruction.op, instruction.n, labels[step.label]);
    } else {
      code_.add(instruction);
    }
  }
  layout_.hide_words(around, 0);
  layout_.close_block();
  --open_constructs_;
}

void Templates::apply_function(const ConstructUse& use, const CodeStep& step) {
  const std::string& function = step.item->text;
  if (use.construct->pattern.holes[step.item->hole].sort == Sort::literal) {
    return code_.emit(tam::Op::loadl, 0, static_cast<tam::Word>(step.value));
  }
  const Filling& filling = use.fillings[step.value];
  if (filling.entity != nullptr) {
    emit_at(function == "assign" ? tam::Op::store : tam::Op::load, 1,
            std::get<Stored>(filling.entity->storage).address);
  } else if (function == "execute") {
    execute(*filling.command);
  } else if (function == "assign") {
    assign(std::get<Vname>(filling.expression->form), 1);
  } else if (function == "address") {
    pass({filling.expression->span, Passing::variable, filling.expression});
  } else {
    evaluate(*filling.expression);
  }
}

// Once this is false it stays false, and nothing more is translated.
bool Templates::has_room(Span span) {
  if (open_constructs_ > 0) ++work_;
  if (is_out_of_room_ || work_ < most_work) return !is_out_of_room_;
  if (code_.here() <= tam::code_store_size) tam::report_full_code_store(span, diagnostics_);
  is_out_of_room_ = true;
  return false;
}

}  // namespace pauta::triangle
