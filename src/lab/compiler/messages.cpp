#include "lab/compiler/messages.h"

#include <algorithm>

#include "support/source.h"
#include "support/text.h"

namespace pauta::lab {
namespace {

using Ending = ProcessResult::Ending;

// The lines of both streams, those of standard error first.
struct Transcript {
  explicit Transcript(const ProcessResult& process)
      : errors("", process.errors.substr(0, most_bytes)),
        output("", process.output.substr(0, most_bytes)),
        lines(split(errors.text(), '\n')),
        error_lines(lines.size()) {
    for (const std::string_view line : split(output.text(), '\n')) lines.push_back(line);
    traces = find_traces(lines);
  }

  static constexpr std::size_t most_bytes = std::size_t{256} << 10;
  Source errors, output;
  std::vector<std::string_view> lines;
  std::size_t error_lines;
  std::vector<Trace> traces;
};

// Whether a word of `lower` starts with one of the stems.
bool has_any(const std::string& lower, std::initializer_list<std::string_view> stems) {
  return std::any_of(stems.begin(), stems.end(), [&](std::string_view stem) {
    for (auto at = lower.find(stem); at != lower.npos; at = lower.find(stem, at + 1)) {
      if (at == 0 || !is_letter(lower[at - 1])) return true;
    }
    return false;
  });
}

// A warning, or what ANTLR's diagnostic listener says of the grammar in the form of a syntax error.
bool is_aside(std::string_view line) {
  const std::string lower = to_lower(line);
  return lower.starts_with("0 erro") || lower.find(" 0 erro") != lower.npos ||
         has_any(lower, {"no erro", "without erro", "sin erro", "sem erro", "no hay erro",
                         "nenhum erro", "reportattempting", "reportambiguity", "reportcontext"}) ||
         (has_any(lower, {"warning", "aviso", "advertencia"}) && !has_any(lower, {"erro"}));
}

// "line 3:7 mismatched input".
bool is_from_antlr(std::string_view lower) {
  return lower.starts_with("line ") && lower.size() > 5 && is_digit(lower[5]) &&
         lower.find(':') < lower.find(' ', 5);
}

bool leaves_no_doubt(std::string_view complaint) {
  const std::string lower = to_lower(complaint);
  return is_from_antlr(lower) || has_any(lower, {"erro"});
}

// In English, Spanish or Portuguese, or in the words of ANTLR and BYACC. Those that say "error"
// somewhere in a name, such as ErrorType, are complaints too.
bool is_complaint(std::string_view line) {
  const std::string lower = to_lower(line);
  if (is_aside(line)) return false;
  return is_from_antlr(lower) || lower.find("error") != lower.npos ||
         has_any(lower, {"erro",       "unsuccessful", "unexpected",   "expected",
                         "expecting",  "invalid",      "illegal",      "undefined",
                         "undeclared", "not defined",  "not declared", "cannot",
                         "can't",      "mismatch",     "incompatib",   "stack underflow",
                         "inválid",    "inesperad",    "se esperaba",  "esperad",
                         "no se pued", "no se ha",     "no definid",   "no declarad",
                         "no está",    "no existe",    "ya definid",   "ya declarad",
                         "fallo",      "falha",        "não",          "desconocid",
                         "desconhecid"});
}

}  // namespace

// Zero is kept apart from other numbers, for the sake of "0 errors".
std::string without_particulars(std::string_view message) {
  std::string plain;
  for (const std::string_view word : words_of(message)) {
    if (!plain.empty()) plain += ' ';
    if (word.size() > 4 && word.find_first_of("/\\") != word.npos) {
      plain += "FILE";
      continue;
    }
    for (const char c : word) {
      if (!is_digit(c) || word == "0") {
        plain += c;
      } else if (!plain.ends_with('#')) {
        plain += '#';
      }
    }
  }
  return plain;
}

std::string without_quotations(std::string_view message) {
  const std::string plain = without_particulars(message);
  const std::size_t first = plain.find_first_of("'\""), last = plain.find_last_of("'\"");
  return first == last ? plain : plain.substr(0, first) + plain.substr(last + 1);
}

std::string Compilation::account() const {
  std::string text = "the compiler " + process.account();
  for (const std::string& line : news) text += "\n" + line;
  return text;
}

std::string Compilation::reason() const {
  const std::vector<std::string>& said = complaints.empty() ? news : complaints;
  if (said.empty()) return "";
  // A line that ends in a colon only heads the list of errors.
  const auto line = std::find_if(said.begin(), said.end(),
                                 [](const std::string& each) { return !each.ends_with(':'); });
  return line == said.end() ? said.front() : *line;
}

int Compilation::line_complained_of() const {
  if (complaints.empty()) return 0;
  for (std::string_view word : words_of(complaints.front())) {
    // Past a file's name, which may have digits of its own.
    if (word.find_first_of("/\\") != word.npos) word.remove_prefix(word.find_last_of("/\\"));
    const std::size_t first = word.find_first_of("0123456789");
    if (first == word.npos || (first > 0 && is_letter(word[first - 1]))) continue;
    word.remove_prefix(first);
    constexpr std::size_t most_digits = 6;
    const std::size_t length = std::min(word.find_first_not_of("0123456789"), most_digits);
    return static_cast<int>(parse_integer(word.substr(0, length)).value_or(0));
  }
  return 0;
}

void UsualOutput::learn_from(const CompilerRun& good) {
  lingers_ = good.process.ending != Ending::exited;
  if (!lingers_) status_ = good.process.status;
  const Transcript said(good.process);
  for (const std::string_view line : said.lines) lines_.insert(without_particulars(line));
  for (const Trace& trace : said.traces) traces_.insert(trace.key());
}

Compilation UsualOutput::interpret(CompilerRun run) const {
  constexpr std::size_t most_news = 8, most_of_a_trace = 4, most_characters = 160;
  // The shell reports a child's signal as 128 and its number.
  constexpr int first_signal_status = 129, last_signal_status = 159;
  Compilation heard{std::move(run)};
  const ProcessResult& process = heard.process;
  const Transcript said(process);
  const auto tell = [&](std::size_t line) {
    if (heard.news.size() < most_news)
      heard.news.push_back(excerpt(trim(said.lines[line]), most_characters));
  };
  auto trace = said.traces.begin();
  for (std::size_t at = 0; at < said.lines.size(); ++at) {
    if (trace != said.traces.end() && trace->first == at) {
      if (trace->is_deliberate && !traces_.contains(trace->key())) {
        heard.complaints.push_back(
            excerpt(trim(said.lines[trace->exception_line]), most_characters));
        heard.objects = true;
        tell(trace->exception_line);
      } else if (!heard.trace && !traces_.contains(trace->key())) {
        heard.trace = *trace;
        heard.news.resize(std::min(heard.news.size(), most_news - most_of_a_trace));
        // Java names the exception first, and Python last.
        const std::size_t shown = std::min(trace->end - at, most_of_a_trace);
        if (trace->exception_line + 1 == trace->end) at = trace->end - shown;
        for (std::size_t i = 0; i < shown; ++i) tell(at + i);
      }
      at = trace++->end - 1;
      continue;
    }
    const std::string_view line = trim(said.lines[at]);
    // The JVM says so when its options come from the environment.
    if (line.empty() || line.starts_with("Picked up ") ||
        lines_.contains(without_particulars(line)))
      continue;
    const bool complains = is_complaint(line);
    if (complains) heard.complaints.push_back(excerpt(line, most_characters));
    if (complains && !heard.trace && leaves_no_doubt(line)) heard.objects = true;
    if (complains || at < said.error_lines || heard.code.empty()) tell(at);
    if (at < said.error_lines && !is_aside(line)) heard.seems_to_complain = true;
  }
  const bool exited = process.ending == Ending::exited;
  const bool failed = heard.failed = exited && process.status != status_;
  const bool waited = process.ending == Ending::timed_out || process.ending == Ending::done_enough;
  if (failed) heard.seems_to_complain = true;
  heard.hung = process.ending == Ending::timed_out &&
               !(lingers_ && (heard.seems_to_complain || !heard.complaints.empty()));
  heard.died = (!exited && !waited) || (failed && process.status >= first_signal_status &&
                                        process.status <= last_signal_status);
  if (heard.died && exited) heard.signal = process.status - (first_signal_status - 1);
  if (process.ending == Ending::signalled) heard.signal = process.status;
  return heard;
}

}  // namespace pauta::lab
