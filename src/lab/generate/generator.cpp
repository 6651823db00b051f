#include "lab/generate/generator.h"

#include <algorithm>

#include "lab/generate/bpl_syllabus.h"
#include "lab/generate/oviedo_syllabus.h"
#include "lab/generate/triangle_syllabus.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

std::unique_ptr<Syllabus> syllabus_of(const Language& language, const CompileOptions& options) {
  if (language.name == "triangle") return std::make_unique<triangle_checks::TriangleSyllabus>();
  if (language.name == "bpl") return std::make_unique<bpl_checks::BplSyllabus>();
  return std::make_unique<oviedo_checks::OviedoSyllabus>(language.name, options.conversions);
}

// As if every routine were active at once.
int data_size(const Symbols& symbols) {
  int size = 0;
  const auto add = [&](const std::vector<Variable>& variables) {
    for (const Variable& variable : variables) size += symbols.types[variable.type].size;
  };
  add(symbols.globals);
  for (const Routine& routine : symbols.routines) add(routine.locals);
  return size;
}

}  // namespace

Generator::Generator(const Language& language, CompileOptions options)
    : language_(language),
      options_(std::move(options)),
      syllabus_(syllabus_of(language, options_)) {
  for (const SpellingChoice& choice : syllabus_->spellings()) respell(choice.ways.front());
}

std::string Generator::file_name() const {
  return "input" + std::string(split(language_.extensions, ' ').front());
}

void Generator::respell(const Spelling& words) {
  for (const auto& [key, word] : words) spelling_[key] = word;
}

Printed Generator::print(const Checks& program) const {
  Nodes sections;
  for (std::size_t index = 0; index < program.size(); ++index) {
    const Nodes& own = program[index].parts;
    for (std::size_t section = 0; section < own.size(); ++section) {
      if (index == 0) sections.push_back(list(own[section].pattern));
      for (const Node& item : own[section].parts) {
        sections[section].parts.emplace_back(item).check = static_cast<int>(index);
      }
    }
  }
  return lab::print(syllabus_->frame(std::move(sections)), spelling_);
}

Loaded Generator::compile(const Printed& program, Diagnostics& diagnostics) const {
  return load(file_name(), program.source, {std::string(language_.name), options_}, diagnostics);
}

bool Generator::fits(const Checks& program) const {
  Diagnostics diagnostics;
  const std::unique_ptr<Program> code = compile(print(program), diagnostics).program;
  const Capacity capacity = syllabus_->capacity();
  return code && code->size() <= capacity.instructions &&
         data_size(code->symbols) <= capacity.data &&
         code->symbols.routines.size() <= capacity.routines;
}

std::vector<Checks> Generator::pack(Checks checks) const {
  std::vector<Checks> programs;
  for (Check& check : checks) {
    if (!programs.empty()) {
      programs.back().push_back(check);
      if (fits(programs.back())) continue;
      programs.back().pop_back();
    }
    programs.push_back({std::move(check)});
  }
  return programs;
}

Checks Generator::random_program(Dice& dice, const FeatureSet& avoided) const {
  constexpr std::size_t most_checks = 6;
  constexpr int most_tries = 40, most_misfits = 2;
  int misfits = 0;
  Checks program;
  for (int tried = 0; tried < most_tries && program.size() < most_checks; ++tried) {
    Check check = syllabus_->random_check(dice, avoided);
    if (uses_any(check, avoided)) continue;
    program.push_back(std::move(check));
    if (fits(program)) continue;
    program.pop_back();
    if (!program.empty() && ++misfits == most_misfits) break;
  }
  return program;
}

Checks Generator::fixed_checks() const {
  Checks checks = syllabus_->basics();
  for (Probe& probe : syllabus_->probes()) checks.push_back(std::move(probe.check));
  append(checks, syllabus_->drills({}));
  return checks;
}

std::vector<std::string> Generator::templates() const {
  std::vector<std::string> names;
  Diagnostics diagnostics;
  for (const Check& check : fixed_checks()) {
    const Loaded loaded = compile(print({check}), diagnostics);
    for (const Origin& use : loaded.program->origins.uses()) {
      if (std::find(names.begin(), names.end(), use.name) != names.end()) continue;
      names.emplace_back(use.name);
    }
  }
  return names;
}

}  // namespace pauta::lab
