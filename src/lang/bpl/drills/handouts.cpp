#include "lang/bpl/drills/handouts.h"

#include "lang/bpl/handout.h"

namespace pauta::bpl::drills {

bool Handout::has_room(const Function& function, const std::string& kind) const {
  const auto declared = function.declared.find(kind);
  return (has_reg || kind != "reg") && function.locals.size() < most_locals &&
         (declared == function.declared.end() || declared->second < most_of_a_kind);
}

Node Handout::unless_zero(const Term& value, Node command) const {
  return compares ? when(value, "ne", constant(0), std::move(command))
                  : when(value, std::move(command));
}

std::vector<Handout> handouts_of(const Course& course, const FeatureSet& avoided) {
  Handout own{"", course.has("reg") && !avoided.contains(reg_feature), course.has("if-comparison"),
              few_locals, few_of_a_kind};
  // A course that lifts both limits doesn't say which of them a translator has.
  if (!course.has("many-of-a-kind") && course.has("many-locals")) {
    own.most_locals = (own.has_reg ? 3 : 2) * few_of_a_kind;
  }
  if (course.has("many-of-a-kind") && !course.has("many-locals")) own.most_of_a_kind = few_locals;
  if (!own.compares || !course.has("if-value")) return {own};

  const Handout earlier{"2022", false, false, own.most_locals, own.most_of_a_kind};
  own.term = "2023";
  const bool tests = !avoided.contains(plain_if_feature);
  if (tests == !avoided.contains(comparing_if_feature)) return {earlier, own};
  return {tests ? earlier : own};
}

}  // namespace pauta::bpl::drills
