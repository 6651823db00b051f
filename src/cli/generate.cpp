#include "cli/commands.h"
#include "cli/course_options.h"
#include "cli/terminal.h"
#include "lab/generate/generator.h"

namespace pauta::cli {
namespace {

struct Generate {
  LanguageOptions language;
  std::uint64_t seed = 1;

  void declare(Options& options) {
    language.declare(options);
    options.number("--seed", seed, 0, UINT64_MAX, "Which program (default: 1)");
  }

  Exit execute() const {
    const std::optional<Course> course = language.choose();
    if (!course) return Exit::usage;
    const lab::Generator generator(*course);
    generate::Dice dice(seed);
    print(generator.print(generator.random_program(dice, generator.left_out())).source);
    return Exit::ok;
  }
};

}  // namespace

Command generate_command() {
  return {"generate", "Print a random program that is valid, ends, and reads no input",
          "pauta generate --lang cmm --seed 7 > input.txt", declare<Generate>};
}

}  // namespace pauta::cli
