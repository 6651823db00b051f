#include "engine/lift/mapl.h"

#include <algorithm>

#include "engine/lift/frame.h"
#include "engine/lift/mapl_runtime.h"
#include "machine/mapl/shape.h"

namespace pauta::engine {
namespace {

using MaplOp = mapl::Op;

Width width_of_size(int bytes) {
  return bytes == 1 ? Width::byte : bytes == 2 ? Width::integer : Width::real;
}
Width width_of(mapl::Kind kind) { return width_of_size(mapl::size_of(kind)); }

// The frames come after the globals.
RegionId frame_region(std::size_t function) { return static_cast<RegionId>(function + 1); }

struct MaplLifting : Lifting {
  MaplLifting(const mapl::Program& lifted, const mapl::Shape& proved, const LiftOptions& chosen)
      : Lifting{chosen, Overflow::wrap},
        program(lifted),
        shape(proved),
        conventions(shape.functions.size()),
        is_target(program.size() + 1) {
    module.functions.resize(shape.functions.size());
    conventions[0].emplace();
    for (const mapl::LabelInfo& label : program.labels) is_target[label.address] = true;
    plan_globals();
    for (const mapl::FunctionShape& function : shape.functions) plan_frame(function);
  }

  // Without directives, a variable is taken to begin at each address that the code names.
  void plan_globals() {
    Region& globals = regions.emplace_back();
    globals.locals = {0, options.memory_size - 1};
    globals.lasts_below = options.memory_size;
    globals.objects_are_certain = program.compiled;
    globals.declare(program.symbols.globals, program.symbols);
    std::vector<int> starts;
    int end = std::min(program.globals_size(), options.memory_size);
    for (const mapl::Instruction& instruction : program.code) {
      if (instruction.op != MaplOp::pusha || instruction.operand < program.globals_size()) continue;
      starts.push_back(instruction.operand);
      if (instruction.operand < options.memory_size) end = std::max(end, instruction.operand + 1);
    }
    globals.guess_objects(std::move(starts));
    module.memory = {1, options.memory_size, -1, options.memory_size, end};
  }

  void plan_frame(const mapl::FunctionShape& function) {
    Region& frame = regions.emplace_back();
    const int parameters = function.sizes ? function.sizes->parameters : 0;
    frame.parameters = {mapl::link_bytes, mapl::link_bytes + parameters - 1};
    frame.locals = {-function.greatest_height, -1};
    frame.objects_are_certain = program.compiled;
    const Routine* routine = program.symbols.routine_at(function.entry);
    if (routine != nullptr && routine->code.begin == function.entry) {
      frame.declare(routine->parameters, program.symbols);
      frame.declare(routine->locals, program.symbols);
    }
    if (!frame.objects.empty()) return;
    std::vector<int> starts;
    for (const CodeAddress at : function.code) {
      if (program.code[at].op != MaplOp::push_bp || at + 2 >= program.size()) continue;
      const int sign = program.code[at + 2].op == MaplOp::subi ? -1 : 1;
      if (program.code[at + 1].op == MaplOp::pushi)
        starts.push_back(sign * program.code[at + 1].operand);
    }
    frame.guess_objects(std::move(starts));
  }

  const mapl::Program& program;
  const mapl::Shape& shape;
  // A function's first call decides how its arguments are divided into values.
  std::vector<std::optional<Convention>> conventions;
  std::vector<bool> is_target;
};

class MaplFunction {
 public:
  MaplFunction(MaplLifting& lifting, FunctionId id)
      : lifting_(lifting),
        program_(lifting.program),
        id_(id),
        writer_(lifting.options.count_steps),
        items_(lifting, writer_),
        frame_(lifting, writer_, items_, frame_region(id)) {}

  Function lift() {
    const mapl::FunctionShape& shape = lifting_.shape.functions[id_];
    writer_.function.stack_need = shape.greatest_height;
    frame_.enter(*lifting_.conventions[id_]);
    frame_.close(make_jump(writer_.block_at(shape.entry)));
    for (const CodeAddress at : shape.code) {
      if (writer_.is_closed() || lifting_.is_target[at]) {
        frame_.begin(writer_.block_at(at), lifting_.shape.heights[at]);
      }
      writer_.step(at);
      translate(program_.code[at]);
    }
    frame_.begin(writer_.block_at(program_.size()), 0);
    frame_.close(make_stop(Exit::halt));
    return frame_.finish();
  }

 private:
  void translate(const mapl::Instruction& instruction) {
    const mapl::OpInfo& info = mapl::info(instruction.op);
    if (instruction.op >= MaplOp::popb && instruction.op <= MaplOp::popf) {
      return frame_.resize(frame_.height() - info.pops.bytes);
    }
    const Item b = info.pops.count == 2 ? frame_.pop(width_of(info.pops[1])) : Item{};
    const Item a = info.pops.count >= 1 ? frame_.pop(width_of(info.pops[0])) : Item{};
    switch (instruction.op) {
      case MaplOp::storeb:
      case MaplOp::storei:
      case MaplOp::storef: return frame_.store(frame_.locate(a, bytes_of(b.width)), 0, b);
      case MaplOp::dupb:
      case MaplOp::dupi:
      case MaplOp::dupf: frame_.push(a); return frame_.push(a);
      case MaplOp::outb: return output(MaplService::outb, a);
      case MaplOp::outi: return output(MaplService::outi, a);
      case MaplOp::outf: return output(MaplService::outf, a);
      case MaplOp::jmp:
        return frame_.close(make_jump(writer_.block_at(program_.target(instruction))));
      case MaplOp::jz: return branch(Cond::eq, a, instruction);
      case MaplOp::jnz: return branch(Cond::ne, a, instruction);
      case MaplOp::call: return call(lifting_.shape.callees[writer_.at()]);
      case MaplOp::enter: return frame_.resize(frame_.height() + instruction.operand);
      case MaplOp::ret: return ret();
      case MaplOp::halt: return frame_.close(make_stop(Exit::halt));
      case MaplOp::nop: return;
      default: return frame_.push(result_of(instruction, a, b, width_of(info.pushes[0])));
    }
  }

  // For the instructions that push one value and do nothing else.
  Item result_of(const mapl::Instruction& instruction, const Item& a, const Item& b, Width width) {
    switch (instruction.op) {
      case MaplOp::pushb: return Item::of(Value::constant(instruction.operand & 0xFF), width);
      case MaplOp::pusha: return Item::address({global_region}, instruction.operand);
      case MaplOp::push_bp: return Item::address({frame_region(id_)}, std::nullopt);
      case MaplOp::loadb:
      case MaplOp::loadi:
      case MaplOp::loadf: return frame_.load(frame_.locate(a, bytes_of(width)), 0, width);
      case MaplOp::addi:
      case MaplOp::addf: return items_.arithmetic(Op::add, a, b);
      case MaplOp::subi:
      case MaplOp::subf: return items_.arithmetic(Op::sub, a, b);
      case MaplOp::muli:
      case MaplOp::mulf: return items_.arithmetic(Op::mul, a, b);
      case MaplOp::divi:
      case MaplOp::divf: return items_.arithmetic(Op::div, a, b);
      case MaplOp::modi: return items_.arithmetic(Op::mod, a, b);
      case MaplOp::gti:
      case MaplOp::gtf: return items_.compare(Cond::gt, a, b);
      case MaplOp::lti:
      case MaplOp::ltf: return items_.compare(Cond::lt, a, b);
      case MaplOp::gei:
      case MaplOp::gef: return items_.compare(Cond::ge, a, b);
      case MaplOp::lei:
      case MaplOp::lef: return items_.compare(Cond::le, a, b);
      case MaplOp::eqi:
      case MaplOp::eqf: return items_.compare(Cond::eq, a, b);
      case MaplOp::nei:
      case MaplOp::nef: return items_.compare(Cond::ne, a, b);
      case MaplOp::and_: return items_.logic(Op::both, truth_of(a), truth_of(b));
      case MaplOp::or_: return items_.logic(Op::either, truth_of(a), truth_of(b));
      case MaplOp::not_: return items_.compare(Cond::eq, a, Item::number(0));
      case MaplOp::b2i: return Item::of(a.value);
      case MaplOp::i2b: return items_.convert(Op::low_byte, a, width);
      case MaplOp::i2f: return items_.convert(Op::to_real, a, width);
      case MaplOp::f2i: return items_.convert(Op::to_integer, a, width);
      case MaplOp::inb: return input(MaplService::inb, width);
      case MaplOp::ini: return input(MaplService::ini, width);
      case MaplOp::inf: return input(MaplService::inf, width);
      default: return Item::of(Value::constant(instruction.operand), width);  // pushi and pushf
    }
  }

  Item truth_of(const Item& item) { return items_.compare(Cond::ne, item, Item::number(0)); }

  Item input(MaplService service, Width width) {
    return Item::of(frame_.service(static_cast<std::uint32_t>(service), {}, type_of(width)), width);
  }
  void output(MaplService service, const Item& item) {
    frame_.service(static_cast<std::uint32_t>(service), {items_.use(item)});
  }

  void branch(Cond cond, const Item& tested, const mapl::Instruction& instruction) {
    Instr branch{Op::branch, no_reg, items_.use(tested), Value::constant(0), Type::integer, cond};
    branch.other = writer_.block_at(writer_.at() + 1);
    branch.target = writer_.block_at(program_.target(instruction));
    frame_.close(std::move(branch));
  }

  void call(std::size_t callee) {
    const std::optional<mapl::FrameSizes> sizes = lifting_.shape.functions[callee].sizes;
    const int offset = -frame_.height() - mapl::link_bytes;
    std::optional<Convention>& convention = lifting_.conventions[callee];
    if (!convention) convention = convention_for(sizes.value_or(mapl::FrameSizes{}), offset);
    const std::vector<Item> results =
        frame_.call(static_cast<FunctionId>(callee), *convention, offset);
    if (!sizes) return frame_.close(make_stop(Exit::give_up));
    frame_.resize(frame_.height() - sizes->parameters);
    for (const Item& result : results) frame_.push(result);
  }

  Convention convention_for(mapl::FrameSizes sizes, int offset) {
    Convention convention{frame_.cells_on_top(sizes.parameters)};
    std::vector<Cell>& cells = convention.in_registers;
    for (Cell& cell : cells) cell.offset -= offset;
    if (cells.size() > max_register_values) cells.resize(max_register_values);
    convention.in_memory = {
        cells.empty() ? mapl::link_bytes : cells.back().offset + bytes_of(cells.back().width),
        mapl::link_bytes + sizes.parameters - 1};
    if (sizes.result > 0) convention.results = {width_of_size(sizes.result)};
    return convention;
  }

  void ret() {
    Instr ret{Op::ret};
    for (const Width width : lifting_.conventions[id_]->results) {
      ret.arguments.push_back(items_.use(frame_.pop(width)));
    }
    frame_.close(std::move(ret));
  }

  MaplLifting& lifting_;
  const mapl::Program& program_;
  FunctionId id_;
  Writer writer_;
  Items items_;
  Frame frame_;
};

}  // namespace

Lifted lift(const mapl::Program& program, const LiftOptions& options) {
  const auto proof = mapl::prove_shape(program);
  if (const auto* unproved = std::get_if<mapl::Unproved>(&proof)) {
    return Refusal{unproved->at, unproved->why};
  }
  const auto& shape = std::get<mapl::Shape>(proof);
  for (const mapl::FunctionShape& function : shape.functions) {
    const int result = function.sizes ? function.sizes->result : 0;
    if (result == 3 || result > 4)
      return Refusal{function.entry, "the function returns several values"};
  }
  MaplLifting lifting(program, shape, options);
  Lifted lifted = lifting.finish([&](FunctionId id) { return MaplFunction(lifting, id).lift(); });
  if (auto* module = std::get_if<Module>(&lifted)) {
    // A stack that ran over a global would have to change it.
    int& limit = module->memory.stack_limit;
    limit = std::max(limit, lifting.regions[global_region].end_of_cells());
  }
  return lifted;
}

}  // namespace pauta::engine
