// On a register machine, a wrong command is told by what it achieves: its formulas, with the
// variables' names put in, beside those of ours.
#include <fmt/core.h>

#include <algorithm>

#include "lab/compare/wording.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::vector<std::string_view> sorted_words(std::string_view formula) {
  std::vector<std::string_view> words = split(formula, ' ');
  std::sort(words.begin(), words.end());
  return words;
}

// The arithmetic sign in a formula, or nothing.
std::string sign_in(std::string_view formula) {
  for (const std::string_view word : split(formula, ' ')) {
    if (word == "+" || word == "-" || word == "*" || word == "/") return std::string(word);
  }
  return "";
}

class CommandWriter {
 public:
  CommandWriter(const Alignment& alignment, const Homes& homes, const Repair& repair)
      : all_(alignment),
        homes_(homes),
        repair_(repair),
        routine_(*alignment.ours.symbols.routine_at(alignment.outline.code_of(repair.use).begin)) {
    for (const std::size_t row : repair.rows) {
      if (const auto at = alignment.rows[row].ours) ours_.push_back(*at);
      if (const auto at = alignment.rows[row].theirs) theirs_.push_back(*at);
    }
    for (const auto* variables : {&routine_.parameters, &routine_.locals}) {
      for (const Variable& variable : *variables) variables_.push_back(&variable);
    }
  }

  Wording write(const Indices& essential) const {
    Wording by_rows = word_rows(all_, repair_.use, essential);
    const auto is_broken = [&](CodeAddress at) { return all_.theirs.broken.contains(at); };
    if (std::any_of(theirs_.begin(), theirs_.end(), is_broken)) return by_rows;
    if (theirs_.empty())
      return {{no_code},
              fmt::format("your code has no instructions for '{}'", all_.source_of(repair_.use))};
    std::optional<Wording> wording = about_formulas();
    const bool is_about_jump = wording && wording->edits.contains("the condition");
    if (!wording || wording->edits.contains("another operand")) {
      if (const std::optional<Wording> loss = about_lost_variable()) return *loss;
    }
    if (wording && !(is_about_jump && essential.size() == 1)) return *wording;
    if (essential.size() > 2) by_rows.sentence.clear();
    const std::string sign = sign_in(all_.our_effects[ours_.back()].formula);
    return {wording ? wording->edits
                    : Edits{sign.empty() ? other_instructions
                                         : std::string(other_instructions) + " for " + sign},
            by_rows.sentence};
  }

 private:
  Place home_of(const Variable& variable, bool is_ours) const {
    return is_ours ? all_.placement.our_home(variable, &routine_) : homes_.at(&variable);
  }

  std::string name_at(const Place& place, bool is_ours) const {
    for (const Variable* variable : variables_) {
      const Place home = home_of(*variable, is_ours);
      const DataType& type = all_.ours.symbols.types[variable->type];
      const int within = place.offset - home.offset;
      if (type.length == 0 && home.is_at(place)) return variable->name;
      if (type.length > 0 && home.area == place.area && within >= 0 && within < type.size) {
        return fmt::format("{}[{}]", variable->name, within / (type.size / type.length));
      }
    }
    for (const Variable& parameter : routine_.parameters) {
      const std::string arrival = home_of(parameter, true).name;
      if (arrival == place.copy_of) return parameter.name;
    }
    return name_of(place, all_.machine);
  }

  std::string named(const Effect& effect, bool is_ours) const {
    std::string text = effect.formula;
    for (const Place& place : effect.places) {
      if (const std::size_t hole = text.find("{}"); hole != std::string::npos)
        text.replace(hole, 2, name_at(place, is_ours));
    }
    return text;
  }

  // Their last effect of a kind; or null.
  const Effect* their_last(Effect::Kind kind) const {
    const Effect* last = nullptr;
    for (const CodeAddress at : theirs_) {
      const Effect& effect = all_.their_effects[at];
      if (effect.kind == kind &&
          (last == nullptr || !effect.copies_register() || last->copies_register()))
        last = &effect;
    }
    return last;
  }

  std::optional<Wording> about_formulas() const {
    for (const CodeAddress at : ours_) {
      const Effect& our = all_.our_effects[at];
      if (!our.is_visible() || (our.kind == Effect::Kind::store && at != ours_.back())) continue;
      const std::string ours = named(our, true);
      const Effect* their = their_last(our.kind);
      if (their == nullptr) {
        constexpr const char* verbs[] = {"stores its result", "jumps", "calls the function",
                                         "returns"};
        const char* verb =
            verbs[static_cast<int>(our.kind) - static_cast<int>(Effect::Kind::store)];
        return Wording{
            {fmt::format("it never {}", verb)},
            fmt::format("your code for '{}' never {}", all_.source_of(repair_.use), verb)};
      }
      const std::string theirs = named(*their, false);
      // A register that holds no variable is a temporary, through which the value was not followed.
      const auto is_temporary = [&](const Place& place) {
        return place.area == Place::Area::in_register && name_at(place, false) == place.name;
      };
      if (our.kind == Effect::Kind::store &&
          std::any_of(their->places.begin(), their->places.end(), is_temporary))
        continue;
      if (const std::string edit = edit_between(our.kind, ours, theirs); !edit.empty()) {
        return Wording{
            {edit},
            fmt::format("your code amounts to '{}', where the command means '{}'", theirs, ours)};
      }
    }
    return std::nullopt;
  }

  // Empty if they agree, or if theirs could not be followed.
  static std::string edit_between(Effect::Kind kind, const std::string& ours,
                                  const std::string& theirs) {
    if (ours == theirs || theirs.find('?') != std::string::npos) return "";
    if (kind == Effect::Kind::branch) return "the condition";
    if (kind == Effect::Kind::call) {
      // Registers that are in place need no instruction, and those past the last argument don't
      // count.
      const auto agree = [](const std::string& a, const std::string& b) {
        return b.starts_with(a.substr(0, a.size() - 1));
      };
      if (agree(ours, theirs) || agree(theirs, ours)) return "";
      return std::count(ours.begin(), ours.end(), '&') ==
                     std::count(theirs.begin(), theirs.end(), '&')
                 ? "the arguments"
                 : "an array as an argument";
    }
    const std::string sign = sign_in(ours), their_sign = sign_in(theirs);
    if (sign != their_sign) return fmt::format("'{}' where the command has '{}'", their_sign, sign);
    if (!sign.empty() && sorted_words(ours) == sorted_words(theirs)) {
      const bool same_target = split(ours, ' ')[0] == split(theirs, ' ')[0];
      if (same_target)
        return sign == "+" || sign == "*" ? "" : "the operands of " + sign + " in the other order";
    }
    return kind == Effect::Kind::store && split(ours, ' ')[0] != split(theirs, ' ')[0]
               ? "another target"
               : "another operand";
  }

  bool is_used_later(const Variable& variable) const {
    for (CodeAddress at = ours_.back() + 1; at < routine_.code.end; ++at) {
      for (const Place& place : all_.our_effects[at].places) {
        if (all_.placement.occupant_of(place, at).variable == &variable) return true;
      }
    }
    return false;
  }

  std::optional<Wording> about_lost_variable() const {
    const std::vector<Place>& assigned = all_.our_effects[ours_.back()].overwrites;
    for (const Variable* variable : variables_) {
      const Place home = home_of(*variable, false);
      const bool is_target =
          !assigned.empty() &&
          all_.placement.occupant_of(assigned[0], ours_.back()).variable == variable &&
          all_.our_effects[ours_.back()].kind == Effect::Kind::store;
      constexpr CodeAddress none = UINT32_MAX;
      CodeAddress destroyer = none;
      for (const CodeAddress at : theirs_) {
        const Effect& effect = all_.their_effects[at];
        for (const Place& place : effect.overwrites) {
          const bool overlaps = place.area == Place::Area::frame && home.area == place.area &&
                                place.offset < home.offset &&
                                place.offset + place.size > home.offset;
          if (overlaps || (!is_target && place.is_at(home))) destroyer = at;
          if (place.is_at(home) && effect.kind == Effect::Kind::clean_up) destroyer = none;
        }
      }
      if (destroyer == none || all_.template_of(repair_.use).kind == Template::Kind::definition ||
          !is_used_later(*variable))
        continue;
      return Wording{
          {"it destroys a variable"},
          fmt::format("'{}' destroys {}, where your code keeps '{}', and nothing restores it",
                      excerpt(all_.theirs.text_of(destroyer)), name_of(home, all_.machine),
                      variable->name)};
    }
    return std::nullopt;
  }

  const Alignment& all_;
  const Homes& homes_;
  const Repair& repair_;
  const Routine& routine_;
  std::vector<CodeAddress> ours_, theirs_;
  std::vector<const Variable*> variables_;
};

}  // namespace

Wording word_command(const Alignment& alignment, const Homes& homes, const Repair& repair,
                     const Indices& essential) {
  return CommandWriter(alignment, homes, repair).write(essential);
}

}  // namespace pauta::lab
