#pragma once

#include "core/fabrication/solid.h"

#include <string>

namespace lw {

enum class SolidFormat { Step, Stl };

struct SolidFile {
    std::string bytes{};
    std::string failed_part{}; ///< If there are no bytes: the part that could not be made, if it was one.
};

} // namespace lw

/// The module's one entry. Both formats are in millimetres. It throws nothing.
extern "C" void linkwright_write_solids(const lw::SolidModel& model, lw::SolidFormat format,
                                        lw::SolidFile& file);
