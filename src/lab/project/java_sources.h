// The Java files of a project: where each one's packages start, and which classes can be run.
#pragma once

#include <set>

#include "lab/project/site.h"

namespace pauta::lab {

struct JavaFile {
  std::filesystem::path path;
  // The folder that its package starts from.
  std::filesystem::path root;
  std::string package;
  std::vector<std::string> imports;
  // Every name that it mentions.
  std::set<std::string> names;
  bool has_main = false;

  // With its package.
  std::string class_name() const;
};

class JavaSources {
 public:
  // Saves each file of the copy as UTF-8, since javac takes one encoding for them all, and without
  // its unused imports.
  explicit JavaSources(const Site& site);

  const std::vector<JavaFile>& all() const { return files_; }
  // The likeliest to be the whole compiler comes first.
  std::vector<const JavaFile*> mains() const;
  // The files that it names, and that those name, and so on.
  std::vector<const JavaFile*> reached_from(const JavaFile& start) const;
  // Its own root, and then the others from the nearest.
  Paths roots_for(const JavaFile& file) const;
  // The folder that an IDE would run it in.
  std::filesystem::path folder_for(const JavaFile& file) const;

 private:
  const Site& site_;
  std::vector<JavaFile> files_;
  std::multimap<std::string, const JavaFile*> by_name_;
};

// The site's jars, the nearest to `place` first, and of two versions the later.
Paths jars_near(const Site& site, const std::filesystem::path& place);
std::string search_path(const Paths& entries);

}  // namespace pauta::lab
