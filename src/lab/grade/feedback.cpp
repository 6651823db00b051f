#include "lab/grade/feedback.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/grade/markup.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

void add_parts(Page& page, const GradeResult& result) {
  constexpr const char* titles[] = {"Templates that were seen to work",
                                    "Whole programs that ran right",
                                    "Invalid programs that were rejected"};
  const pugi::xml_node table = page.add_table({"part", "score", ""});
  for (std::size_t i = 0; i < std::size(mark_parts); ++i) {
    const double score = result.score(mark_parts[i]), most = result.max_score(mark_parts[i]);
    if (most == 0) continue;
    const pugi::xml_node row = add_element(table, "tr");
    add_element(row, "td", titles[i]);
    add_element(row, "td", fmt::format("{:g} of {:g}", score, most));
    add_meter(row, score, most);
  }
}

// The marks that were lost for one reason stand together.
void add_losses(Page& page, const GradeResult& result) {
  struct Loss {
    std::string reason;
    std::vector<std::string> names;
    double cost = 0;
  };
  std::vector<Loss> losses;
  for (const Mark& mark : result.marks) {
    // The first release's results tell a suite's marks only by their names.
    const bool is_secret = mark.is_secret || mark.name.starts_with("suite: ");
    if (!mark.is_lost() || mark.output == result.account) continue;
    const std::string reason =
        is_secret ? "Some of these went wrong. They are not shown." : mark.output;
    auto loss = std::find_if(losses.begin(), losses.end(),
                             [&](const Loss& each) { return each.reason == reason; });
    if (loss == losses.end()) loss = losses.insert(loss, {reason});
    if (!is_secret || loss->names.empty())
      loss->names.push_back(is_secret ? "The teacher's own programs" : mark.name);
    loss->cost += mark.max_score - mark.score;
  }
  if (!losses.empty()) page.add("h2", "What cost marks");
  for (const Loss& loss : losses) {
    page.add("h3", fmt::format("{} (−{:.2f})", join(loss.names, ", "), loss.cost));
    page.add("pre", loss.reason);
  }
}

}  // namespace

std::string feedback_html(const GradeResult& result) {
  Page page(fmt::format("{}: {:g} of {:g}", result.submission, result.score(), result.max_score()));
  if (!result.course.empty()) page.add("p", fmt::format("The course is {}.", result.course));
  if (result.status != GradeStatus::marked) {
    page.add("h2", fmt::format("Status: {}", name_of(result.status)));
    page.add("pre", result.account);
  }
  add_parts(page, result);
  add_losses(page, result);
  if (result.status == GradeStatus::marked && !result.account.empty()) {
    page.add("h2", "Other findings");
    page.add("pre", result.account);
  }
  page.add("p", result.score() < result.max_score()
                    ? "To see these for yourself, run 'pauta test' in your project's folder."
                    : "Nothing was found wrong.");
  return page.html();
}

std::string junit_xml(const GradeResult& result) {
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
  const std::string submission = legal_in_xml(result.submission);
  int failures = 0;
  for (const Mark& mark : result.marks) {
    pugi::xml_node test = suite.append_child("testcase");
    test.append_attribute("classname") = submission.c_str();
    test.append_attribute("name") = legal_in_xml(mark.name).c_str();
    if (!mark.is_lost()) continue;
    ++failures;
    add_element(test, "failure", mark.output).append_attribute("message") =
        legal_in_xml(mark.output.substr(0, mark.output.find('\n'))).c_str();
  }
  suite.append_attribute("name") = submission.c_str();
  suite.append_attribute("tests") = result.marks.size();
  suite.append_attribute("failures") = failures;
  suite.append_attribute("errors") = 0;
  return serialised(document, pugi::format_indent);
}

}  // namespace pauta::lab
