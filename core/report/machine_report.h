#pragma once

#include "core/drawing/sheet/frame.h"
#include "core/dynamics/summary.h"
#include "core/format/facts.h"

namespace lw {

/// What goes on an order form.
std::vector<Fact> summary_facts(const Summary& summary, const Motion& motion, const Machine& machine,
                                Unit unit);
Json summary_json(const Summary& summary, const Motion& motion);

/// The stops, cylinders, gears, springs, masses, loads and keys.
std::vector<SheetTable> element_tables(const Machine& machine, Unit unit, int decimals);

/// "Input torque", or with several drivers "Force at A".
std::string effort_name(const Mechanism& mechanism, std::size_t joint);

/// A force or a torque with its unit.
std::string format_effort(double effort, Travel travel, Unit unit);

std::string spring_words(const Spring& spring);

} // namespace lw
