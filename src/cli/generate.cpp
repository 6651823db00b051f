#include "cli/commands.h"
#include "cli/language_options.h"
#include "cli/terminal.h"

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
    const lab::Generator generator = language.generator();
    lab::Dice dice(seed);
    print(generator.print(generator.random_program(dice, {})).source);
    return Exit::ok;
  }
};

}  // namespace

Command generate_command() {
  return {"generate", "Print a random program that is valid, ends, and reads no input",
          "pauta generate --lang cmm --seed 7 > input.txt", declare<Generate>};
}

}  // namespace pauta::cli
