#pragma once

#include "core/study/study.h"

namespace lw {

/// What the student is asked to bring about. All that is set must hold for the chosen linkage.
struct LessonGoal {
    std::optional<std::string> class_name{};
    std::optional<Defect> defect{};
    std::optional<Grashof> grashof{};
    std::optional<double> min_transmission{};
    std::optional<double> max_error{}; ///< In the design's unit, or in degrees where errors are angles.

    bool is_met_by(const Study& study) const;
};

struct LessonStep {
    std::string text;
    std::optional<Design> design{}; ///< Without one, the student's goes on.
    Overlays overlays{};
    std::optional<double> pause_at{}; ///< Degrees, or a length for a slider.
    std::optional<LessonGoal> goal{};
};

struct Lesson {
    std::string title;
    std::vector<LessonStep> steps; ///< The first has a design.
};

/// Gives the design that a step names, or throws InputError.
using FindDesign = std::function<Design(const std::string& name)>;

/// Throws InputError, naming the field.
Lesson parse_lesson(std::string_view text, const FindDesign& find_design);

} // namespace lw
