#include "lab/grade/reports.h"

#include <fmt/core.h>

#include <algorithm>
#include <pugixml.hpp>

#include "support/decoder.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// XML has no way to write most control characters.
std::string legal_in_xml(std::string_view bytes) {
  const std::string text = decode(" " + std::string(bytes));
  std::string legal;
  for (std::string_view rest = std::string_view(text).substr(1); !rest.empty();) {
    const char32_t character = take_character(rest);
    const bool control = character < ' ' && character != '\n' && character != '\t';
    append_character(legal,
                     control || character == 0xFFFE || character == 0xFFFF ? U'\uFFFD' : character);
  }
  return legal;
}

std::string serialised(const pugi::xml_document& document, unsigned format) {
  struct : pugi::xml_writer {
    void write(const void* data, std::size_t size) override {
      text.append(static_cast<const char*>(data), size);
    }
    std::string text;
  } writer;
  document.save(writer, " ", format);
  return std::move(writer.text);
}

pugi::xml_node add_element(pugi::xml_node parent, const char* name, std::string_view text = "") {
  pugi::xml_node element = parent.append_child(name);
  if (!text.empty()) element.text() = legal_in_xml(text).c_str();
  return element;
}

// A spreadsheet would take a cell that starts with one of these for a formula.
std::string csv_cell(std::string text) {
  const std::string_view start = trim(text);
  if (!start.empty() && std::string_view("=+-@").find(start[0]) != std::string_view::npos)
    text.insert(0, "'");
  if (text.find_first_of(",;\"\r\n\t") == std::string::npos) return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

std::string url_of(std::string_view name) {
  std::string url;
  for (const char c : name) {
    url +=
        is_name_part(c) ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return url;
}

pugi::xml_node add_table(pugi::xml_node body, const char* title,
                         std::initializer_list<const char*> columns) {
  add_element(body, "h2", title);
  const pugi::xml_node table = add_element(body, "table");
  const pugi::xml_node header = add_element(table, "tr");
  for (const char* column : columns) add_element(header, "th", column);
  return table;
}

void add_meter(pugi::xml_node row, double value, double most) {
  pugi::xml_node meter = add_element(add_element(row, "td"), "meter");
  meter.append_attribute("value") = value;
  meter.append_attribute("max") = most;
}

constexpr const char* report_style =
    ":root{color-scheme:light dark}body{font:16px/1.5 system-ui,sans-serif;max-width:64rem;"
    "margin:2rem auto;padding:0 1rem}table{border-collapse:collapse;width:100%}th{text-align:left}"
    "td,th{padding:.25rem 1rem .25rem 0;border-bottom:1px solid #8884;vertical-align:top}"
    "td:nth-child(2){white-space:nowrap}meter{width:10rem}";

}  // namespace

std::string junit_xml(const GradeResult& result) {
  pugi::xml_document document;
  pugi::xml_node suite = document.append_child("testsuites").append_child("testsuite");
  const std::string submission = legal_in_xml(result.submission);
  int failures = 0;
  for (const Mark& mark : result.marks) {
    pugi::xml_node test = suite.append_child("testcase");
    test.append_attribute("classname") = submission.c_str();
    test.append_attribute("name") = legal_in_xml(mark.name).c_str();
    if (mark.score >= mark.max_score) continue;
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

void ClassReport::add(const GradeResult& result, const std::string& folder) {
  Row& row = rows_[result.submission] = {folder, result.score()};
  for (const Mark& mark : result.marks) {
    row.scores.push_back(static_cast<float>(mark.score));
    if (marks_.size() < result.marks.size()) marks_.push_back({mark.name, 0, mark.max_score});
  }
  max_score_ = result.max_score();
}

std::string ClassReport::csv() const {
  std::string text = "submission,score,max_score";
  for (const Mark& mark : marks_) text += "," + csv_cell(mark.name);
  for (const auto& [submission, row] : rows_) {
    text += fmt::format("\n{},{:g},{:g}", csv_cell(submission), row.score, max_score_);
    for (const float score : row.scores) text += fmt::format(",{:g}", score);
  }
  return text + "\n";
}

std::string ClassReport::html() const {
  pugi::xml_document document;
  pugi::xml_node page = document.append_child("html");
  page.append_attribute("lang") = "en";
  const pugi::xml_node head = add_element(page, "head");
  add_element(head, "title", "Class report");
  add_element(head, "style", report_style);
  const pugi::xml_node body = add_element(page, "body");
  add_element(body, "h1", "Class report");
  const pugi::xml_node summary = add_element(body, "p");
  const pugi::xml_node by_mark =
      add_table(body, "What the class gets wrong", {"template or test", "got it wrong", ""});
  const pugi::xml_node by_submission =
      add_table(body, "Submissions", {"submission", "score", "", "lost marks"});

  double total = 0;
  std::vector<std::pair<int, std::size_t>> failures;
  for (std::size_t i = 0; i < marks_.size(); ++i) failures.emplace_back(0, i);
  for (const auto& [submission, row] : rows_) {
    std::vector<std::string> lost;
    for (std::size_t i = 0; i < row.scores.size(); ++i) {
      if (row.scores[i] >= static_cast<float>(marks_[i].max_score)) continue;
      ++failures[i].first;
      lost.push_back(marks_[i].name);
    }
    total += row.score;
    const pugi::xml_node line = add_element(by_submission, "tr");
    add_element(add_element(line, "td"), "a", submission).append_attribute("href") =
        (url_of(row.folder) + "/results.json").c_str();
    add_element(line, "td", fmt::format("{:g} of {:g}", row.score, max_score_));
    add_meter(line, row.score, max_score_);
    add_element(line, "td", row.score == 0 ? "all" : join(lost, ", "));
  }
  std::stable_sort(failures.begin(), failures.end(),
                   [](auto a, auto b) { return a.first > b.first; });
  for (const auto& [count, index] : failures) {
    const pugi::xml_node line = add_element(by_mark, "tr");
    add_element(line, "td", marks_[index].name);
    add_element(line, "td", fmt::format("{} of {}", count, size()));
    add_meter(line, count, static_cast<double>(size()));
  }
  summary.text() = fmt::format("{}, with a mean of {:.1f} out of {:g}.",
                               count_of(std::ssize(rows_), "submission"),
                               rows_.empty() ? 0 : total / static_cast<double>(size()), max_score_)
                       .c_str();
  return "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n" +
         serialised(document, pugi::format_indent | pugi::format_no_declaration |
                                  pugi::format_no_empty_element_tags);
}

}  // namespace pauta::lab
