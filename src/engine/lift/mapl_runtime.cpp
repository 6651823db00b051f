#include "engine/lift/mapl_runtime.h"

#include "machine/mapl/faults.h"
#include "machine/mapl/keyboard.h"
#include "machine/mapl/reals.h"

namespace pauta::engine {
namespace {

class MaplRuntime final : public Runtime {
 public:
  MaplRuntime(const Module& module, Console& console, std::uint64_t max_steps)
      : Runtime(module, services(), max_steps), output_(console.output), keyboard_(console) {}

 private:
  // In the order of MaplService.
  static std::span<const Service> services() {
    static constexpr Service table[] = {
        service_of<&MaplRuntime::inb>,  service_of<&MaplRuntime::ini>,
        service_of<&MaplRuntime::inf>,  service_of<&MaplRuntime::outb>,
        service_of<&MaplRuntime::outi>, service_of<&MaplRuntime::outf>,
    };
    return table;
  }

  std::optional<std::int32_t> inb() { return keyboard_.read_byte(); }
  std::optional<std::int32_t> ini() { return keyboard_.read_integer(); }
  std::optional<std::int32_t> inf() {
    const std::optional<float> value = keyboard_.read_real();
    return value ? std::optional(bits_of(*value)) : std::nullopt;
  }
  void outb(std::int32_t byte) { output_.write_character(static_cast<char32_t>(byte)); }
  void outi(std::int32_t integer) { output_.write_integer(integer); }
  void outf(std::int32_t bits) { output_.write(mapl::format_real(real_of(bits))); }

  std::optional<Fault> fault_for(const Ending& ending) const override {
    return ending.exit == Exit::service ? keyboard_.fault() : mapl::faults::zero_divisor();
  }

  Output& output_;
  mapl::Keyboard keyboard_;
};

}  // namespace

std::unique_ptr<Runtime> make_runtime(const mapl::Program&, const Module& module, Console& console,
                                      std::uint64_t max_steps) {
  return std::make_unique<MaplRuntime>(module, console, max_steps);
}

}  // namespace pauta::engine
