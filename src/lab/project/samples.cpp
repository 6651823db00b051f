#include "lab/project/samples.h"

#include <algorithm>

#include "lab/generate/generator.h"
#include "lang/courses.h"
#include "lang/languages.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

// A keyword counts for more where it is a whole string than where it is a word of one.
double share_of_keywords(const Course& course, const std::set<std::string_view>& strings,
                         const std::set<std::string_view>& words) {
  double found = 0, all = 0;
  for (const Keyword& keyword : language_of(course).lexicon(course).keywords) {
    if (keyword.is_off) continue;
    const std::string_view word = keyword.spelling(course);
    found += strings.contains(word) ? 1 : words.contains(word) ? 0.5 : 0;
    ++all;
  }
  return found / all;
}

void add_samples(const Course& course, std::vector<Sample>& samples) {
  Generator generator(course);
  const SpellingChoice least = generator.syllabus().spellings().front();
  for (const Spelling& way : least.ways) {
    generator.respell(way);
    const std::string source = generator.print({least.probe}).source;
    if (std::any_of(samples.begin(), samples.end(),
                    [&](const Sample& each) { return each.source == source; }))
      continue;
    // Before its last line, where a parser that stops at the first stray word is still reading.
    const std::size_t last_line = source.rfind('\n', source.size() - 2) + 1;
    // The same test twice needs nothing that the smallest program doesn't.
    samples.push_back({course.language, find_machine(generator.language().machine),
                       generator.file_name(), source,
                       generator.print({least.probe, least.probe}).source,
                       std::string(source).insert(last_line, ") ]\n")});
  }
}

}  // namespace

std::vector<Sample> samples_for(const std::optional<Course>& course, bool may_be_its_variant,
                                const std::vector<std::string>& strings) {
  std::set<std::string_view> whole(strings.begin(), strings.end()), words;
  for (const std::string& string : strings) {
    for (const std::string_view word : words_of(string)) words.insert(word);
  }
  std::vector<Sample> samples;
  if (course) add_samples(*course, samples);
  if (course && !may_be_its_variant) return samples;
  std::multimap<double, const Language*, std::greater<>> ranked;
  for (const Language& language : languages()) {
    if (!course || course->language == language.name)
      ranked.emplace(share_of_keywords(built_in_course(language.name), whole, words), &language);
  }
  for (const auto& [share, language] : ranked) {
    for (const Course& variant : built_in_courses_of(language->name)) add_samples(variant, samples);
  }
  return samples;
}

int likeness_to_code(std::string_view bytes, const Sample& sample) {
  constexpr int least_resemblance = 40;
  if (trim(bytes).empty() || bytes.size() > limits::file_bytes) return 0;
  if (sample.machine->is_object != nullptr && sample.machine->is_object(bytes)) return 2;
  const Source text("", bytes);
  if (sample.machine->resemblance(text) < least_resemblance) return 0;
  Diagnostics ignored(text);
  return sample.machine->read_text(text, {}, ignored) ? 2 : 1;
}

}  // namespace pauta::lab
