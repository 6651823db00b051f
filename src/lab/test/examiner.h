// The state of an examination. Its stages are in examination.cpp; what is done about a failure, in
// diagnosis.cpp.
#pragma once

#include <chrono>
#include <map>

#include "lab/test/examination.h"

namespace pauta::lab {

class Examiner {
 public:
  Examiner(Generator& generator, Compiler& compiler, const ExaminationOptions& options);

  Examination run();

 private:
  void run_stages();
  bool learn_spelling();
  Verdict choose_spelling(const SpellingChoice& choice, Compiler::Patience patience);
  void try_probes();
  void read_hidden_templates();
  void try_rules();
  std::vector<bool> which_compile(const Checks& checks);
  void report_accepted(const std::vector<Rule>& rules, const std::vector<Compilation>& results);
  void try_random_programs();
  void conclude();

  void try_programs(const std::vector<Checks>& programs);
  void settle(Checks program, const Verdict& verdict);
  void take_apart(const Checks& program, const Verdict& verdict);
  void diagnose(Checks program, const Verdict& verdict);
  bool is_known(const Checks& program, const Verdict& verdict);
  Checks shrunk(Checks program, Verdict::Kind kind);
  std::string culprit(const Checks& program, const Verdict& verdict) const;
  std::vector<Feature> unproved_features(const Checks& program) const;
  Feature rarest(const std::vector<Feature>& features) const;
  void avoid(const Checks& program, const std::string& template_name);
  void add_gap(const Checks& program, const Verdict& verdict);
  void add_bug(const std::string& template_name, const Verdict& verdict);
  void credit(const Checks& program, const Verdict& verdict);

  Verdict judge_one(const Checks& program, Compiler::Patience patience);
  std::vector<Verdict> judge_all(const std::vector<Checks>& programs);
  Checks without_avoided(Checks checks) const;
  void begin(std::string_view stage);
  bool is_late(double grace = 0) const;

  Generator& generator_;
  const Syllabus& syllabus_;
  Compiler& compiler_;
  const ExaminationOptions& options_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double deadline_;
  unsigned jobs_;
  std::string_view stage_;
  Examination result_;

  FeatureSet avoided_;
  // How many right checks have used each feature.
  std::map<std::string, std::size_t> proofs_;
  // The templates that have run right; that have been ours in a wrong program; and that have not
  // been ours in a right one, where a difference therefore says little.
  std::set<std::string> passed_, read_, habits_;
  std::set<std::string> blamed_;
  bool probing_ = false;
  int hangs_ = 0;
};

}  // namespace pauta::lab
