#pragma once

#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/tasks/sketch/sketch_task.h"
#include "core/tasks/solution.h"

/// A sketched mechanism in words.
namespace lw {

/// "planar", "spherical", "schoenflies" and so on.
std::string_view subgroup_name(Subgroup group);

/// The same in the reader's language.
std::string subgroup_words(Subgroup group);

/// Why the formula's count is not the true one, or why the posture is special. Empty if neither holds.
std::vector<std::string> mobility_notes(const Mobility& mobility);

/// What happens when it is driven, or what it lacks for that.
std::string verdict_sentence(const SketchDetails& details, const std::optional<Motion>& motion, Unit unit);

std::vector<Fact> facts(const SketchDetails& details, const std::optional<Motion>& motion, Unit unit);
std::vector<Fact> posture_facts(const Motion& motion, const Posture& posture, double size, Unit unit);

/// "N" for a driver that slides, and "N·mm" or the like for one that turns.
std::string effort_unit(Travel input, Unit unit);

/// The output's effort for each unit of the driver's. Nothing where the output stands still.
std::optional<double> mechanical_advantage(const Posture& posture);

} // namespace lw
