// A class's marks as an Excel workbook, written with libxlsxwriter.
#pragma once

#include "lab/grade/class_report.h"

namespace pauta::lab {

// The bytes of the file. Throws FileError.
std::string workbook_of(const ClassReport& report);

}  // namespace pauta::lab
