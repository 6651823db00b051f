// A pipe with a name, which a command can be given in the place of a file.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace pauta {

// It is either read or written, not both. Neither waits for longer than it is told to.
class Pipe {
 public:
  // `place` is a new name in a private folder. Throws FileError.
  explicit Pipe(const std::filesystem::path& place);
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  const std::filesystem::path& path() const { return path_; }
  // Appends what has come.
  void read(int milliseconds, std::string& bytes);
  // Takes what has gone off the front of `bytes`.
  void write(int milliseconds, std::string_view& bytes);

 private:
  struct Handles;
  std::filesystem::path path_;
  std::unique_ptr<Handles> handles_;
};

}  // namespace pauta
