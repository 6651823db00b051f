#include "lab/project/java_tools.h"

#include "lab/project/jdk.h"
#include "support/files.h"
#include "support/process/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// Each tool is made to write this in each module's folder.
constexpr const char* class_path_file = "pauta-class-path.txt";

constexpr std::string_view gradle_script = R"(allprojects {
  afterEvaluate { project ->
    if (!project.plugins.hasPlugin('java')) return
    def file = new File(project.projectDir, 'pauta-class-path.txt')
    def path = project.sourceSets.main.runtimeClasspath
    project.task('pautaClassPath') {
      dependsOn path
      doLast { file.setText(path.asPath, 'UTF-8') }
    }
  }
}
)";

struct BuildTool {
  const char* title;
  const char* program;
  // The script by which a project fetches the tool.
  const char* fetcher;
  std::string_view build_files;
  std::vector<std::string> arguments;
};

// The outermost folder around the module that has one of the tool's files.
std::optional<fs::path> top_folder(const Site& site, fs::path folder, const BuildTool& tool) {
  std::optional<fs::path> top;
  for (; is_under(folder, site.root); folder = folder.parent_path()) {
    for (const std::string_view name : words_of(tool.build_files)) {
      if (site.has(folder / name)) top = folder;
    }
  }
  return top;
}

std::vector<std::string> program_of(const BuildTool& tool, const fs::path& top) {
  if (const std::optional<fs::path> installed = find_program(tool.program))
    return {text_of(*installed)};
  const std::optional<fs::path> fetcher = program_in(top, tool.fetcher);
  if (!fetcher) return {};
  // An archive may have lost its permission to run.
  return is_windows ? std::vector{text_of(*fetcher)}
                    : std::vector<std::string>{"sh", text_of(*fetcher)};
}

JavaBuild build_with(const BuildTool& tool, const Site& site, const fs::path& top,
                     const fs::path& module, int java_version) {
  std::vector<std::string> words = program_of(tool, top);
  if (words.empty())
    throw ProjectError(std::string("the project needs ") + tool.title +
                       " to fetch its libraries\nInstall " + tool.title + ", and run pauta again.");
  words.insert(words.end(), tool.arguments.begin(), tool.arguments.end());
  const ProcessResult result = site.run(with_unicode_names(command_of(words)), top);
  if (!result.succeeded()) {
    site.fail(std::string(tool.title) + " could not build the project", result,
              needs_newer_java(result.errors + result.output, java_version)
                  ? advice_on_old_java(java_version)
                  : "Fix that, or give the command that builds it with --build.");
  }
  return {tool.title, text_of(module / "target" / "classes") + path_separator +
                          std::string(trim(site.text(module / class_path_file)))};
}

}  // namespace

std::optional<JavaBuild> build_with_tool(const Site& site, const fs::path& module,
                                         int java_version) {
  const std::string script = text_of(site.scratch / "class-path.gradle");
  write_file(script, gradle_script);
  const BuildTool tools[] = {
      {"Gradle",
       "gradle",
       "gradlew",
       "build.gradle build.gradle.kts settings.gradle settings.gradle.kts",
       {"--quiet", "--no-daemon", "--init-script", script, "pautaClassPath"}},
      {"Maven",
       "mvn",
       "mvnw",
       "pom.xml",
       {"--quiet", "--batch-mode", "compile", "dependency:build-classpath",
        std::string("-Dmdep.outputFile=") + class_path_file}}};
  // A project may have the files of both, and keep only one of them up to date.
  std::string first_failure;
  for (const BuildTool& tool : tools) {
    try {
      if (const std::optional<fs::path> top = top_folder(site, module, tool))
        return build_with(tool, site, *top, module, java_version);
    } catch (const ProjectError& error) {
      if (first_failure.empty()) first_failure = error.what();
    }
  }
  if (!first_failure.empty()) throw ProjectError(first_failure);
  return std::nullopt;
}

}  // namespace pauta::lab
