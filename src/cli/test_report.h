// What `test` prints. At a terminal, and under --watch, each finding appears as it is found and the
// summary comes last; otherwise the summary comes first, and the findings in the order of their
// groups.
#pragma once

#include "lab/test/records.h"

namespace pauta::cli {

class TestReport {
 public:
  TestReport(const lab::Generator& generator, lab::SavedCases& cases, bool is_json,
             bool is_watching);

  // The options then refer to this.
  void listen_to(lab::ExaminationOptions& options);
  void clear_progress() const;
  void finish(lab::Examination& examination);
  // Its findings; and the earlier ones that it has neither found again nor seen mended.
  std::vector<lab::Bug> still_open(const lab::Examination& examination) const;

 private:
  void show_progress(std::string_view stage, const lab::Examination& so_far);
  void show_new_findings(const lab::Examination& so_far);

  const lab::Generator& generator_;
  lab::SavedCases& cases_;
  bool is_json_, is_live_, has_progress_;
  std::size_t shown_ = 0;
  std::vector<lab::Bug> unmended_;
};

}  // namespace pauta::cli
