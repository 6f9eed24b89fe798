#pragma once

#include "core/report/facts.h"

namespace lw {

/// What the results and reports of all tasks say about a linkage.

/// Each error is multiplied by `factor`.
Json to_json(const ErrorSummary& error, double factor = 1);

/// Poses count from 1.
Json pose_numbers(PosePair poses);

/// The class, ranges and transmission.
void add_behaviour(const Linkage& linkage, Json& object);

/// The defect, the behaviour and the errors of a linkage that is led through poses or points.
void add_verdict(const Linkage& linkage, Json& object);

/// `links`, `mechanism` and, if it has a task, `travels`.
void add_mechanism(const Linkage& linkage, Json& object);

/// The equation of a planar four-bar's coupler curve, and its cognates.
void add_coupler_curve(const FourBar& linkage, Json& object);
std::string coupler_curve_text(const Linkage* linkage);

/// The verdict and the facts.
std::string facts_text(const Linkage& linkage, double task_size, Unit unit);
std::string fact_rows(const std::vector<Fact>& facts);

} // namespace lw
