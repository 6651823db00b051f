#include "machine/mapl/shape.h"

#include <fmt/core.h>

#include <algorithm>

#include "machine/mapl/functions.h"

namespace pauta::mapl {
namespace {

class Prover {
 public:
  explicit Prover(const Program& program)
      : program_(program),
        functions_(find_functions(program)),
        sizes_(functions_.entries.size()),
        index_of_(functions_.entries.size()) {
    shape_.heights.assign(program.size(), unreached);
    shape_.callees.resize(program.size());
  }

  std::variant<Shape, Unproved> prove() {
    collect_sizes();
    shape_.functions.emplace_back();
    for (std::size_t index = 0; index < shape_.functions.size() && !unproved_; ++index) walk(index);
    if (unproved_) return *unproved_;
    return std::move(shape_);
  }

 private:
  static constexpr int unreached = -1;

  void collect_sizes() {
    for (CodeAddress at = 0; at < program_.size(); ++at) {
      const std::size_t owner = functions_.owner[at];
      if (program_.code[at].op == Op::ret && owner != Functions::none && !sizes_[owner]) {
        sizes_[owner] = program_.code[at].sizes();
      }
    }
  }

  void walk(std::size_t index) {
    const CodeAddress entry = shape_.functions[index].entry;
    owner_ = index == 0 ? Functions::none : functions_.owner[entry];
    reached_.clear();
    greatest_height_ = 0;
    reach(entry, entry, 0);
    for (std::size_t next = 0; next < reached_.size() && !unproved_; ++next) step(reached_[next]);
    std::sort(reached_.begin(), reached_.end());
    shape_.functions[index].code = reached_;
    shape_.functions[index].greatest_height = greatest_height_;
  }

  void step(CodeAddress at) {
    const Instruction& instruction = program_.code[at];
    int popped = info(instruction.op).pops.bytes;
    int pushed = info(instruction.op).pushes.bytes;
    if (instruction.op == Op::ret) return check_return(at, instruction.sizes());
    if (instruction.op == Op::enter)
      (instruction.operand < 0 ? popped : pushed) = std::abs(instruction.operand);
    if (instruction.op == Op::call) {
      if (program_.target(instruction) == program_.size())
        return fail(at, "it calls an empty function");
      shape_.callees[at] = callee_of(instruction);
      const std::optional<FrameSizes> sizes = shape_.functions[shape_.callees[at]].sizes;
      if (!sizes) return;
      popped = sizes->parameters;
      pushed = sizes->result;
    }
    if (popped > shape_.heights[at]) return fail(at, "it takes more than its frame holds");
    const int height = shape_.heights[at] - popped + pushed;
    if (height > max_memory) return fail(at, "the frame is larger than any memory");
    greatest_height_ = std::max(greatest_height_, height);
    for_each_successor(program_, at, [&](CodeAddress next) { reach(at, next, height); });
  }

  void check_return(CodeAddress at, FrameSizes sizes) {
    if (owner_ == Functions::none) return fail(at, "it returns, but is in no function");
    if (sizes.result != sizes_[owner_]->result || sizes.parameters != sizes_[owner_]->parameters) {
      return fail(at, "it disagrees with another 'ret' of the function");
    }
    if (sizes.result + sizes.locals != shape_.heights[at]) {
      fail(at, fmt::format("its operands speak of {} bytes, but the frame holds {}",
                           sizes.result + sizes.locals, shape_.heights[at]));
    }
  }

  std::size_t callee_of(const Instruction& call) {
    const CodeAddress entry = program_.target(call);
    std::size_t& index = index_of_[functions_.owner[entry]];
    if (index == 0) {
      index = shape_.functions.size();
      shape_.functions.push_back({{}, entry, sizes_[functions_.owner[entry]]});
    }
    return index;
  }

  void reach(CodeAddress from, CodeAddress at, int height) {
    if (at == program_.size()) return;
    if (functions_.owner[at] != owner_) return fail(from, "it runs into a function without a call");
    if (shape_.heights[at] == unreached) {
      shape_.heights[at] = height;
      reached_.push_back(at);
    } else if (shape_.heights[at] != height) {
      fail(at, fmt::format("the stack holds {} bytes here on one path, and {} on another",
                           shape_.heights[at], height));
    }
  }

  void fail(CodeAddress at, std::string why) {
    if (!unproved_) unproved_ = {at, std::move(why)};
  }

  const Program& program_;
  Functions functions_;
  // By index into functions_.entries; index_of_ is zero until the function is first called.
  std::vector<std::optional<FrameSizes>> sizes_;
  std::vector<std::size_t> index_of_;
  Shape shape_;
  std::optional<Unproved> unproved_;

  // Of the function being walked.
  std::size_t owner_ = Functions::none;
  std::vector<CodeAddress> reached_;
  int greatest_height_ = 0;
};

}  // namespace

std::variant<Shape, Unproved> prove_shape(const Program& program) {
  return Prover(program).prove();
}

}  // namespace pauta::mapl
