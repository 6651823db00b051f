// The files of marks that people and other programs read. Names and output stay text in each.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "lab/grade/result.h"

namespace pauta::lab {

std::string junit_xml(const GradeResult& result);

// The marks of a class, without their explanations, so that a large class takes little memory.
class ClassReport {
 public:
  // Every result has the same marks, in the same order. `folder` holds its own files.
  void add(const GradeResult& result, const std::string& folder);
  std::size_t size() const { return rows_.size(); }

  std::string csv() const;
  std::string html() const;

 private:
  struct Row {
    std::string folder;
    double score;
    std::vector<float> scores;
  };

  // Without their scores.
  std::vector<Mark> marks_;
  double max_score_ = 0;
  // By submission.
  std::map<std::string, Row> rows_;
};

}  // namespace pauta::lab
