// Who is in a class: its folder or its zip, as a list of submissions.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace pauta::lab {

struct Submission {
  // In UTF-8. No two of a class have the same.
  std::string name;
  // The class's folder or archive, and the entries of it that are this student's. A folder's name
  // ends in '/'.
  std::filesystem::path source;
  std::vector<std::string> entries;
  // The number that Moodle or Canvas gives the student, or nothing.
  std::string id;
  bool is_in_archive() const { return !std::filesystem::is_directory(source); }
};

// In the order of their names. `teachers` are the paths that are no submission even if they lie in
// the folder: the marks, the suite, the course file. Throws FileError, also if there is none.
std::vector<Submission> read_roster(const std::filesystem::path& source,
                                    const std::vector<std::filesystem::path>& teachers);

// It changes whenever one of the submission's files does.
std::string state_of(const Submission& submission);

// From the contents of every submission, so that no student can know it beforehand, and every shard
// finds the same.
std::uint64_t seed_of(const std::vector<Submission>& roster);

}  // namespace pauta::lab
