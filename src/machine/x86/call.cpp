#include "machine/x86/call.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/x86/dataflow.h"
#include "support/scanner.h"

namespace pauta::x86 {
namespace {

// Finds the registers that a function reads before it has written them.
struct EntryReads {
  ByRegister<bool> written, read;
  // All 64 bits were read, as a pointer's are.
  ByRegister<bool> wide;

  void note(Register r, int size) {
    if (r == Register::none || written[r]) return;
    read[r] = true;
    wide[r] = wide[r] || size == 8;
  }
  void use(const Operand& operand) {
    note(operand.base, operand.is_memory() ? 8 : operand.size);
    note(operand.index, 4);
  }
  void define(const Operand& operand) {
    if (!operand.is_register()) return use(operand);
    written[operand.base] = true;
  }
  void copy(const Operand& from, const Operand& to) {
    use(from);
    define(to);
  }
  void exchange(const Operand& a, const Operand& b) {
    use(a);
    use(b);
  }
  void use_flags() {}
  void define_flags() {}
};

// For each parameter, whether it is an array. Assembly doesn't say, so there this is a guess.
std::vector<bool> parameter_kinds(const Program& program, const Routine& function) {
  std::vector<bool> is_array;
  for (const Variable& parameter : function.parameters) is_array.push_back(parameter.by_reference);
  if (program.compiled) return is_array;
  EntryReads reads;
  for (CodeAddress at = function.code.begin; at < function.code.end; ++at) {
    trace(program.code[at], reads);
  }
  std::size_t count = 0;
  for (const Register r : argument_registers) {
    is_array.push_back(reads.wide[r]);
    if (reads.read[r]) count = is_array.size();
  }
  is_array.resize(count);
  return is_array;
}

std::string example_call(const Program& program, const Routine& function) {
  std::string text = excerpt(function.name);
  for (const bool is_array : parameter_kinds(program, function))
    text += is_array ? " [1,2,3]" : " 5";
  return fmt::format("call it like this: --call '{}'", text);
}

std::string function_names(const Program& program) {
  constexpr std::size_t most = 20;
  std::vector<std::string> names;
  for (const Routine& function : program.symbols.routines) {
    names.push_back(names.size() < most ? excerpt(function.name) : "...");
    if (names.size() > most) break;
  }
  return join(names, ", ");
}

std::optional<std::int32_t> read_int(Scanner& in) {
  in.skip_space();
  in.accept('+');
  const auto value =
      parse_integer(in.take_while([](char c) { return is_name_part(c) || c == '-'; }));
  in.skip_space();
  if (!value || *value < INT32_MIN || *value > INT32_MAX) return std::nullopt;
  return static_cast<std::int32_t>(*value);
}

// argument = INT | "[" [INT ("," INT)*] "]"
std::optional<Argument> read_argument(Scanner& in) {
  if (!in.accept('[')) return read_int(in);
  IntArray elements;
  in.skip_space();
  while (!in.accept(']')) {
    if (!elements.empty() && !in.accept(',')) return std::nullopt;
    const std::optional<std::int32_t> element = read_int(in);
    if (!element) return std::nullopt;
    elements.push_back(*element);
  }
  return elements;
}

// What is wrong with the arguments, if anything.
std::optional<std::string> misfit(const Program& program, const Call& call) {
  const std::size_t given = call.arguments.size();
  if (!program.compiled) {
    if (given <= std::size(argument_registers)) return std::nullopt;
    return fmt::format("can be given at most {} arguments", std::size(argument_registers));
  }
  const std::vector<Variable>& parameters = call.function->parameters;
  if (given != parameters.size()) {
    return fmt::format("takes {}, but --call gives {}",
                       count_of(std::ssize(parameters), "argument"), given);
  }
  for (std::size_t i = 0; i < given; ++i) {
    const bool is_array = parameters[i].by_reference;
    if (is_array == std::holds_alternative<IntArray>(call.arguments[i])) continue;
    return fmt::format("takes {} as {}, but --call gives {}", is_array ? "an array" : "an integer",
                       parameters[i].name, is_array ? "an integer" : "an array");
  }
  return std::nullopt;
}

std::optional<Call> read_call(const Program& program, const std::string& text,
                              Diagnostics& diagnostics) {
  const Source source("", text);
  Scanner in(source);
  in.skip_space();
  const std::string_view name = in.take_while([](char c) { return c > ' ' && c != '['; });
  const std::vector<Routine>& functions = program.symbols.routines;
  const auto function = std::find_if(functions.begin(), functions.end(),
                                     [&](const Routine& routine) { return routine.name == name; });
  if (function == functions.end()) {
    diagnostics.error("bad-call"_code, {},
                      fmt::format("there is no function '{}'; the file has {}", excerpt(name),
                                  function_names(program)),
                      example_call(program, functions.back()));
    return std::nullopt;
  }
  Call call{&*function};
  std::optional<std::string> complaint;
  for (in.skip_space(); !in.at_end() && !complaint; in.skip_space()) {
    const std::string_view rest = in.rest();
    if (std::optional<Argument> argument = read_argument(in)) {
      call.arguments.push_back(std::move(*argument));
    } else {
      complaint = fmt::format("takes 32-bit integers and arrays of them, not '{}'", excerpt(rest));
    }
  }
  if (!complaint) complaint = misfit(program, call);
  if (!complaint) return call;
  diagnostics.error("bad-call"_code, function->declaration,
                    fmt::format("'{}' {}", excerpt(name), *complaint),
                    example_call(program, *function));
  return std::nullopt;
}

}  // namespace

const Routine* default_function(const Program& program) {
  const std::vector<Routine>& functions = program.symbols.routines;
  if (functions.empty() || !parameter_kinds(program, functions.back()).empty()) return nullptr;
  return &functions.back();
}

std::optional<Call> call_for(const Program& program, const RunOptions& options,
                             Diagnostics& diagnostics) {
  if (options.memory) {
    diagnostics.error(
        "memory-size"_code, {},
        fmt::format("--mem is not for x86-64, whose stack is always {} MiB", stack_bytes >> 20));
    return std::nullopt;
  }
  if (program.symbols.routines.empty()) {
    diagnostics.error("bad-call"_code, {}, "the file defines no function to call",
                      "a function starts at a label that .globl names");
    return std::nullopt;
  }
  if (!trim(options.call).empty()) return read_call(program, options.call, diagnostics);
  if (const Routine* function = default_function(program)) return Call{function};
  const Routine& last = program.symbols.routines.back();
  diagnostics.error("missing-call"_code, last.declaration,
                    fmt::format("'{}' takes arguments, so say what to call; the file has {}",
                                excerpt(last.name), function_names(program)),
                    example_call(program, last));
  return std::nullopt;
}

}  // namespace pauta::x86
