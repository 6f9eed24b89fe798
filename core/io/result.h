#pragma once

#include "core/study/study.h"

namespace lw {

/// The solution's notes, and any on the design file.
std::vector<std::string> notes_of(const Study& study);

/// The result for scripts. Its field names are public: add to them, but never rename one.
std::string result_json(const Study& study);

/// The result for people.
std::string result_report(const Study& study);

} // namespace lw
