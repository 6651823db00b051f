#include "lab/divergence.h"

#include <string>

namespace pauta::lab {
namespace {

// Following a run a step at a time is slow, and a mistake that takes longer to show is rare. Each
// pause lists the calls in progress, so a step costs more the deeper it is.
constexpr std::int64_t step_cost = 32;
constexpr std::int64_t budget_per_run = 2'000'000 * step_cost;
constexpr std::size_t most_steps_kept = 50'000;

// What a run does that the other must do too.
struct Effect {
  enum class Kind { store, output, end, given_up };

  Kind kind = Kind::end;
  std::optional<std::int64_t> value;
  std::string text;

  friend bool operator==(const Effect&, const Effect&) = default;
};

template <class IsStore>
Effect run_to_effect(Runner runner, const std::vector<Gist>& gists, std::uint64_t limit,
                     IsStore is_store, std::deque<Step>& steps, std::vector<std::uint64_t>& ran,
                     std::int64_t& budget) {
  Monitor& monitor = runner.monitor;
  while (monitor.next() < ran.size() && monitor.steps() < limit) {
    budget -= step_cost + static_cast<std::int64_t>(monitor.depth());
    if (budget < 0) return {Effect::Kind::given_up};
    const CodeAddress at = monitor.next();
    const std::size_t printed = runner.output.text().size();
    const Stop::Kind stop = monitor.run(1).kind;
    if (steps.size() == most_steps_kept) steps.pop_front();
    const bool yields = stop != Stop::Kind::faulted && gists[at].role != Gist::Role::other &&
                        gists[at].role != Gist::Role::branch;
    steps.push_back({at, yields ? monitor.value_after(at) : std::nullopt});
    ran[at] = monitor.steps() + 1;
    if (stop != Stop::Kind::out_of_steps) break;
    if (runner.output.text().size() > printed) {
      return {Effect::Kind::output, {}, runner.output.text().substr(printed)};
    }
    if (is_store(at)) return {Effect::Kind::store, steps.back().value};
  }
  return {Effect::Kind::end};
}

}  // namespace

Divergence find_divergence(const Alignment& alignment, Runner ours, Runner theirs,
                           std::uint64_t their_steps) {
  Divergence found;
  found.ours_ran.resize(alignment.our_gists.size());
  found.theirs_ran.resize(alignment.their_gists.size());
  found.vindicated.resize(alignment.their_gists.size());
  const auto we_store = [&](CodeAddress at) {
    return alignment.our_gists[at].role == Gist::Role::store;
  };
  // A store that we lack, to a temporary say, is their own business.
  const auto they_store = [&](CodeAddress at) {
    const std::optional<CodeAddress> partner = alignment.rows[alignment.row_of_theirs[at]].ours;
    return alignment.their_gists[at].role == Gist::Role::store && partner && we_store(*partner);
  };
  // Theirs may take more steps for the same work.
  std::int64_t our_budget = budget_per_run, their_budget = 2 * budget_per_run;
  for (;;) {
    const Effect our = run_to_effect(ours, alignment.our_gists, UINT64_MAX, we_store, found.ours,
                                     found.ours_ran, our_budget);
    const Effect their = run_to_effect(theirs, alignment.their_gists, their_steps, they_store,
                                       found.theirs, found.theirs_ran, their_budget);
    found.their_steps = theirs.monitor.steps();
    const bool too_long = our.kind == Effect::Kind::given_up;
    if (!too_long && (our != their || our.kind == Effect::Kind::end)) return found;
    for (const Step& step : found.theirs) found.vindicated[step.at] = true;
    found.ours.clear();
    found.theirs.clear();
    if (too_long) return found;
  }
}

}  // namespace pauta::lab
