#include "lang/courses.h"

#include <fmt/core.h>

#include <algorithm>

#include "course/builtin.h"
#include "lang/constructs.h"
#include "lang/features.h"
#include "lang/layers.h"
#include "lang/words.h"
#include "machine/tam/instructions.h"
#include "support/text.h"

namespace pauta {
namespace {

// What a flag says has no place in a file.
FileText from_flag(const std::string& text) { return {text, Source("pauta", "")}; }

// Lays files and flags over each other, and checks what results.
class CourseBuilder {
 public:
  CourseBuilder(std::vector<Layer> layers, Diagnostics& diagnostics)
      : layers_(std::move(layers)),
        language_(*find_language(layers_.front().built_in)),
        diagnostics_(diagnostics) {
    course_.language = language_.name;
  }

  std::optional<Course> build(const CourseChoice& choice) {
    for (const Layer& layer : layers_) {
      if (!layer.built_in.empty()) course_.base = layer.built_in;
      if (!switch_features(layer.file.with, layer.file.without, layer.built_in.empty())) return {};
    }
    if (!switch_by_flags(choice) || !have_no_rivals()) return {};
    if (!add_constructs_and_words()) return {};
    for (const Layer& layer : layers_) {
      if (!add_machine(layer.file) || !add_marks(layer.file.marks)) return {};
      add_commands(layer.file.compiler);
    }
    if (choice.tam_format) course_.code.tam_format = choice.tam_format;
    if (!verify_constructs(course_, diagnostics_) || !knows_cases() ||
        !try_examples(course_, diagnostics_)) {
      return {};
    }
    return std::move(course_);
  }

 private:
  bool fail(Code code, const FileText& where, std::string message, std::string hint = {}) {
    const std::optional<Span> span =
        where.file.text().empty() ? std::nullopt : std::optional(where.span);
    return refuse(diagnostics_, code, where.file, span, std::move(message), std::move(hint));
  }

  bool refuse_feature(const FileText& name) {
    return fail("unknown-feature"_code, name,
                fmt::format("'{}' is not a feature of {}", excerpt(name.text), language_.title),
                advice_on_feature(language_, name.text));
  }

  bool switch_features(const std::vector<FileText>& with, const std::vector<FileText>& without,
                       bool by_user) {
    for (const FileText& name : with) {
      if (!find_feature(language_, name.text)) return refuse_feature(name);
      const auto is_same = [&](const FileText& other) { return other.text == name.text; };
      if (std::any_of(without.begin(), without.end(), is_same)) {
        return fail("feature-clash"_code, name,
                    fmt::format("'{}' is turned both on and off", name.text));
      }
      course_.features.insert(name.text);
      course_.without.erase(name.text);
      if (by_user) course_.with.insert(name.text);
      turned_on_.push_back(name);
    }
    for (const FileText& name : without) {
      if (!find_feature(language_, name.text)) cases_.push_back(name);
      course_.features.erase(name.text);
      course_.with.erase(name.text);
      if (by_user) course_.without.insert(name.text);
    }
    return true;
  }

  bool switch_by_flags(const CourseChoice& choice) {
    std::vector<FileText> with, without;
    for (const std::string& name : choice.with) with.push_back(from_flag(name));
    for (const std::string& name : choice.without) without.push_back(from_flag(name));
    for (const auto& [name, on] : choice.where_known) {
      if (find_feature(language_, name)) (on ? with : without).push_back(from_flag(name));
    }
    return switch_features(with, without, true);
  }

  bool have_no_rivals() {
    for (auto name = turned_on_.rbegin(); name != turned_on_.rend(); ++name) {
      const std::string_view rival = rival_in(course_, name->text);
      if (!course_.has(name->text) || rival.empty()) continue;
      return fail(
          "feature-clash"_code, *name,
          fmt::format("the features '{}' and '{}' cannot be on together", rival, name->text),
          "leave one of the two out");
    }
    return true;
  }

  // A file's words respell its base and the features. Its own constructs are written in them
  // already.
  bool add_constructs_and_words() {
    std::vector<Construct> constructs = constructs_of_features(language_, course_.features);
    for (Layer& layer : layers_) {
      const Words before = course_.words;
      if (!add_words(layer.file.words, constructs, course_, diagnostics_)) return false;
      for (Construct& construct : constructs) respell(construct, before, course_.words);
      for (Construct& construct : layer.file.constructs) constructs.push_back(std::move(construct));
    }
    return add_constructs(std::move(constructs), course_, diagnostics_);
  }

  bool add_machine(const CourseFile& file) {
    const auto refuse_for_machine = [&](const FileText& entry, std::string_view key) {
      return fail(
          "course-key"_code, entry,
          fmt::format("{} is for TAM, and {} doesn't compile to that", key, language_.title));
    };
    if (file.encoding) {
      if (language_.machine != "tam") return refuse_for_machine(*file.encoding, "'tam-format'");
      course_.code.tam_format = find_tam_format(file.encoding->text);
      if (!course_.code.tam_format) {
        return fail("course-value"_code, *file.encoding,
                    "'tam-format' must be one of " + join(tam_format_names(), ", "));
      }
    }
    for (const auto& [primitive, name] : file.primitives) {
      if (language_.machine != "tam") return refuse_for_machine(name, "[[primitive]]");
      const std::string taken = why_taken(primitive, course_.code);
      if (!taken.empty()) return fail("course-value"_code, name, taken);
      course_.code.primitives.push_back(primitive);
    }
    return true;
  }

  static std::string why_taken(const AddedPrimitive& primitive, const CodeOptions& code) {
    for (const AddedPrimitive& other : code.primitives) {
      if (other.number != primitive.number && to_lower(other.name) != to_lower(primitive.name))
        continue;
      return fmt::format("there is already a primitive '{}', with the number {}", other.name,
                         other.number);
    }
    for (const tam::PrimitiveInfo& own : tam::primitives()) {
      if (own.name == to_lower(primitive.name))
        return fmt::format("TAM has a primitive '{}' of its own", own.name);
    }
    return {};
  }

  bool add_marks(const WrittenMarks& marks) {
    MarkWeights& weights = course_.marks;
    weights.total = marks.total.value_or(weights.total);
    weights.code = marks.code.value_or(weights.code);
    weights.programs = marks.programs.value_or(weights.programs);
    weights.checks = marks.checks.value_or(weights.checks);
    for (const auto& [name, weight] : marks.templates) {
      const std::vector<std::string> known = template_names();
      if (std::count(known.begin(), known.end(), name.text) == 0) {
        const auto meant = closest_name(name.text, {known.begin(), known.end()});
        return fail("course-key"_code, name,
                    fmt::format("this course has no template '{}'", excerpt(name.text)),
                    meant ? fmt::format("did you mean '{}'?", *meant)
                          : fmt::format("write its whole name, as in \"{}\"", known.back()));
      }
      weights.templates[name.text] = weight;
    }
    return true;
  }

  // With those of the features that are off, since a flag may have turned one off.
  std::vector<std::string> template_names() const {
    std::vector<std::string> names;
    for (const Template* each : templates_of(course_)) names.emplace_back(each->name);
    for (Construct& each : constructs_of_features(language_, course_.without)) {
      each.name_template(function_for(each, language_));
      names.push_back(each.template_name);
    }
    return names;
  }

  void add_commands(const CompilerCommands& given) {
    for (const auto entry : {&CompilerCommands::build, &CompilerCommands::command,
                             &CompilerCommands::reads, &CompilerCommands::writes}) {
      if (!(given.*entry).empty()) course_.compiler.*entry = given.*entry;
    }
  }

  // What is turned off and isn't a feature must be a case of a template, as `test` names them.
  bool knows_cases() {
    if (cases_.empty()) return true;
    generate::FeatureSet known;
    for (const Course& each : {course_, built_in_course(language_.name)}) {
      const generate::Node all = generate::list("", language_.syllabus(each)->fixed_tests());
      for (const generate::Feature& feature : features_of(all)) known.insert(feature.name);
    }
    for (const generate::Feature& feature : language_.syllabus(course_)->other_features()) {
      known.insert(feature.name);
    }
    for (const FileText& name : cases_) {
      if (!known.contains(name.text)) return refuse_feature(name);
    }
    return true;
  }

  std::vector<Layer> layers_;
  const Language& language_;
  Diagnostics& diagnostics_;
  Course course_;
  std::vector<FileText> turned_on_;
  std::vector<FileText> cases_;
};

}  // namespace

std::optional<Course> choose_course(const CourseChoice& choice, Diagnostics& diagnostics) {
  const std::string& top = choice.course.empty() ? choice.language : choice.course;
  std::vector<Layer> layers = read_layers(top, choice.read, diagnostics);
  if (layers.empty()) return std::nullopt;
  if (!choice.language.empty() && choice.language != layers.front().built_in) {
    std::erase_if(layers, [](const Layer& layer) { return !layer.built_in.empty(); });
    layers.insert(layers.begin(), std::move(read_layers(choice.language, {}, diagnostics).front()));
  }
  return CourseBuilder(std::move(layers), diagnostics).build(choice);
}

std::vector<Course> built_in_courses_of(std::string_view language) {
  std::vector<Course> courses;
  for (const BuiltInFile& file : built_in_files()) {
    if (file.family.empty() && file.name.starts_with(language))
      courses.push_back(built_in_course(file.name));
  }
  return courses;
}

Course built_in_course(std::string_view name) {
  Diagnostics none;
  return choose_course({std::string(name)}, none).value();
}

}  // namespace pauta
