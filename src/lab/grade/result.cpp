#include "lab/grade/result.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "support/files.h"

namespace pauta::lab {
namespace {

using Json = nlohmann::ordered_json;

constexpr int results_version = 1;

GradeResult result_from(const Json& stored) {
  const Json& ours = stored.at("extra_data");
  GradeResult result{ours.at("submission"), {},
                     ours.at("scheme"),     ours.at("settings"),
                     ours.at("files"),      ours.at("class_size")};
  for (const Json& test : stored.at("tests")) {
    result.marks.push_back(
        {test.at("name"), test.at("score"), test.at("max_score"), test.at("output")});
  }
  return result;
}

}  // namespace

double GradeResult::score() const {
  double sum = 0;
  for (const Mark& mark : marks) sum += mark.score;
  return sum;
}

double GradeResult::max_score() const {
  double sum = 0;
  for (const Mark& mark : marks) sum += mark.max_score;
  return sum;
}

std::string results_json(const GradeResult& result) {
  Json tests = Json::array();
  for (const Mark& mark : result.marks) {
    tests.push_back({{"name", mark.name},
                     {"score", mark.score},
                     {"max_score", mark.max_score},
                     {"status", mark.score < mark.max_score ? "failed" : "passed"},
                     {"output", mark.output},
                     {"output_format", "text"}});
  }
  const Json whole = {{"version", results_version},
                      {"score", result.score()},
                      {"max_score", result.max_score()},
                      {"tests", std::move(tests)},
                      {"extra_data",
                       {{"submission", result.submission},
                        {"scheme", result.scheme},
                        {"settings", result.settings},
                        {"files", result.files},
                        {"class_size", result.class_size}}}};
  return whole.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

std::optional<GradeResult> read_result(const std::filesystem::path& file) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(file, ignored)) return std::nullopt;
  try {
    const Json stored = Json::parse(read_file(text_of(file)));
    if (const int version = stored.at("version"); version > results_version) {
      throw FileError(
          fmt::format("'{}' is in format {}, from a later pauta; this one reads format {}",
                      text_of(file), version, results_version));
    }
    return result_from(stored);
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

}  // namespace pauta::lab
