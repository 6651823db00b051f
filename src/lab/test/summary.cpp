#include "lab/test/summary.h"

#include <fmt/core.h>

#include <algorithm>

#include "lab/json_objects.h"
#include "lab/report.h"
#include "support/files.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::string indented(std::string_view text) {
  std::string lines;
  for (const std::string_view line : split(trim(text), '\n'))
    lines += fmt::format("    {}\n", line);
  return lines;
}

const char* word_for(TemplateResult::Status status) {
  constexpr const char* words[] = {"passed", "failed", "incomplete", "hidden", "untested"};
  return words[static_cast<int>(status)];
}

const char* word_for(RuleResult::Status status) {
  constexpr const char* words[] = {"enforced", "broken", "unproved"};
  return words[static_cast<int>(status)];
}

Json finding_of(const Bug& bug, const Generator& generator) {
  Json finding = object_of(bug.discrepancy, Source(generator.file_name(), bug.source));
  finding["template"] = bug.template_name;
  if (!bug.account.empty()) finding["actual"] = bug.account;
  return finding;
}

// "execute-While" for execute[[While]].
std::string folder_name(const std::string& template_name) {
  std::string name;
  for (const char c : template_name) {
    if (is_name_part(c) || (c == '[' && !name.ends_with('-'))) name += c == '[' ? '-' : c;
  }
  return name;
}

void save_case(const Bug& bug, const Generator& generator, const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw FileError(fmt::format("cannot make '{}': {}", text_of(folder), error.message()));
  const auto save = [&](const std::string& name, const std::string& bytes) {
    if (!bytes.empty()) write_file(text_of(folder / name), bytes);
  };
  Json record = versioned();
  record["lang"] = generator.language().name;
  record["finding"] = finding_of(bug, generator);
  save(generator.file_name(), bug.source);
  save("input.in", bug.discrepancy.input);
  save("pauta.txt", bug.ours);
  save("yours.txt", bug.theirs);
  save("case.json", dumped(record));
}

}  // namespace

std::string render(const Bug& bug, const Generator& generator, Colour colour) {
  std::string text = indented(bug.source) + "\n";
  if (!bug.discrepancy.input.empty()) {
    text += fmt::format("with the input \"{}\"\n", excerpt(bug.discrepancy.input));
  }
  text += render(bug.discrepancy, Source(generator.file_name(), bug.source), colour);
  return bug.account.empty() ? text : text + indented(bug.account);
}

std::string render(const Gap& gap) {
  return fmt::format("unsupported: {}\n{}\n{}", gap.feature.name, indented(gap.source),
                     indented(gap.account));
}

std::string render(const Examination& examination, const Generator& generator, Colour colour) {
  std::string text;
  int number = 0;
  for (const Bug& bug : examination.bugs) {
    text += fmt::format("finding {}: {}\n\n{}\n", ++number, bug.template_name,
                        render(bug, generator, colour));
  }
  for (const Gap& gap : examination.gaps) text += render(gap) + "\n";
  for (const TemplateResult& each : examination.templates) {
    text += fmt::format("  {:<12}{}\n", word_for(each.status), each.name);
  }
  const auto enforced = std::count_if(
      examination.rules.begin(), examination.rules.end(),
      [](const RuleResult& rule) { return rule.status == RuleResult::Status::enforced; });
  text += fmt::format("\n{} of {} invalid programs rejected\n", enforced, examination.rules.size());
  for (const std::string& remark : examination.remarks) text += "note: " + remark + "\n";
  return text + fmt::format("{} in {}; --seed {} repeats this run\n",
                            count_of(static_cast<std::int64_t>(examination.bugs.size()), "finding"),
                            count_of(static_cast<std::int64_t>(examination.programs), "program"),
                            examination.seed);
}

std::string json_of(const Examination& examination, const Generator& generator) {
  Json json = versioned();
  json["seed"] = examination.seed;
  json["programs"] = examination.programs;
  json["findings"] = json["unsupported"] = Json::array();
  for (const Bug& bug : examination.bugs) json["findings"].push_back(finding_of(bug, generator));
  for (const Gap& gap : examination.gaps) json["unsupported"].push_back(gap.feature.name);
  for (const auto& each : examination.templates)
    json["templates"][each.name] = word_for(each.status);
  for (const auto& each : examination.rules) json["rules"][each.name] = word_for(each.status);
  json["notes"] = examination.remarks;
  return dumped(json);
}

void save_cases(const Examination& examination, const Generator& generator,
                const std::filesystem::path& folder) {
  for (const Bug& bug : examination.bugs) {
    for (int number = 1;; ++number) {
      const auto place = folder / fmt::format("{}-{}", folder_name(bug.template_name), number);
      const auto source = place / generator.file_name();
      std::error_code ignored;
      if (!std::filesystem::exists(place, ignored)) save_case(bug, generator, place);
      if (std::filesystem::exists(source, ignored) && read_file(text_of(source)) == bug.source)
        break;
    }
  }
}

}  // namespace pauta::lab
