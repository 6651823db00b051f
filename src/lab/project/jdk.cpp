#include "lab/project/jdk.h"

#include <fmt/format.h>

#include <algorithm>

#include "lab/compiler/private_copy.h"
#include "support/files.h"
#include "support/process/shell.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

namespace fs = std::filesystem;

// Its file "release" has JAVA_VERSION="17.0.2", or "1.8.0" for 8.
int version_in(const fs::path& home) {
  constexpr std::string_view key = "JAVA_VERSION=\"";
  const std::string release = read_within(home, home / "release");
  if (release.find(key) == release.npos) return 0;
  std::string_view number = std::string_view(release).substr(release.find(key) + key.size());
  if (number.starts_with("1.")) number.remove_prefix(2);
  return static_cast<int>(
      parse_integer(number.substr(0, number.find_first_not_of("0123456789"))).value_or(0));
}

std::optional<Jdk> jdk_of(const std::optional<fs::path>& java) {
  std::error_code error;
  const fs::path real = fs::canonical(java.value_or(""), error);
  if (error) return std::nullopt;
  return Jdk{text_of(real), text_of(program_in(real.parent_path(), "javac").value_or("")),
             version_in(real.parent_path().parent_path())};
}

}  // namespace

std::optional<Jdk> usual_jdk() {
  const std::string home = environment_variable("JAVA_HOME");
  std::optional<Jdk> named =
      home.empty() ? std::nullopt : jdk_of(program_in(path_of(home) / "bin", "java"));
  return named ? named : jdk_of(find_program("java"));
}

std::optional<Jdk> newest_jdk() {
  const fs::path home = path_of(environment_variable(is_windows ? "USERPROFILE" : "HOME"));
  const fs::path programs = path_of(environment_variable("ProgramFiles"));
  std::optional<Jdk> newest = jdk_of(find_program("java"));
  if (newest && newest->javac.empty()) newest.reset();
  for (const fs::path& place :
       {fs::path("/usr/lib/jvm"), fs::path("/Library/Java/JavaVirtualMachines"),
        home / "Library/Java/JavaVirtualMachines", home / ".jdks", home / ".sdkman/candidates/java",
        programs / "Java", programs / "Eclipse Adoptium"}) {
    std::error_code error;
    for (fs::directory_iterator entry(place, error), end;
         place.is_absolute() && !error && entry != end; entry.increment(error)) {
      for (const char* folder : {"bin", "Contents/Home/bin"}) {
        const std::optional<Jdk> jdk = jdk_of(program_in(entry->path() / folder, "java"));
        if (jdk && !jdk->javac.empty() && (!newest || jdk->version > newest->version)) newest = jdk;
      }
    }
  }
  return newest;
}

bool needs_newer_java(std::string_view message, int version) {
  // Old javacs don't know that a later Java has a construct or a method, so its errors are listed.
  struct Sign {
    int until;
    std::string_view text;
  };
  constexpr int always = 1000;
  constexpr Sign signs[] = {
      {always, "not supported in -source"},
      {always, "preview feature"},
      {always, "class file has wrong version"},
      {always, "UnsupportedClassVersionError"},
      {always, "invalid source release"},
      {always, "invalid target release"},
      {always, "error: release version"},
      {16, "method toList()"},
      {14, ": expected\n"},
      {15, "\"\"\""},
      {21, "method getFirst()"},
      {21, "method getLast()"},
      {21, "method reversed()"},
      {21, "method addFirst("},
      {21, "method addLast("},
      {21, "method removeFirst()"},
      {21, "method removeLast()"},
  };
  return std::any_of(std::begin(signs), std::end(signs), [&](const Sign& sign) {
    return version < sign.until && message.find(sign.text) != message.npos;
  });
}

std::string advice_on_old_java(int version) {
  return fmt::format(
      "This Java{} is too old for the project. Install a newer JDK, and put it on the PATH or in "
      "JAVA_HOME.",
      version == 0 ? "" : fmt::format(", version {},", version));
}

}  // namespace pauta::lab
