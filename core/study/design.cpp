#include "core/study/design.h"

#include "core/families/branch_layout.h"

#include <algorithm>

namespace lw {

namespace {

/// Of a Design or a KeptTask.
void scale_task_and_linkages(auto& holder, double factor) {
    std::visit([&](auto& typed) { scale(typed, factor); }, holder.task);
    if (std::vector<Obstacle>* obstacles = obstacles_of(holder.task)) {
        for (Obstacle& obstacle : *obstacles) {
            std::ranges::transform(obstacle.outline, obstacle.outline.begin(),
                                   [&](Vec2 corner) { return factor * corner; });
        }
    }
    if (holder.chosen) {
        holder.chosen = scaled_shape(*holder.chosen, factor);
    }
    for (Pinned& pinned : holder.pinned) {
        pinned.shape = scaled_shape(pinned.shape, factor);
    }
}

/// The one that a sketch is measured on, or else the design's own.
auto& judging_task(auto& design) {
    const std::string_view kind = task_traits(design.task).measured_on;
    const auto kept =
        std::ranges::find(design.kept_tasks, kind, [](const KeptTask& one) { return kind_of(one.task); });
    return kept != design.kept_tasks.end() ? kept->task : design.task;
}

/// The window starts a path with `buildable`.
bool is_blank(Task task) {
    if (Requirements* require = requirements_of(task)) {
        require->buildable = false;
    }
    return std::visit([]<class Kind>(const Kind& typed) { return typed == Kind{}; }, task);
}

void open_instead(Design& design, KeptTask next) {
    std::erase_if(design.kept_tasks,
                  [&](const KeptTask& kept) { return kept.task.index() == next.task.index(); });
    std::swap(design.task, next.task);
    std::swap(design.chosen, next.chosen);
    std::swap(design.assembly, next.assembly);
    std::swap(design.pinned, next.pinned);
    std::swap(design.chosen_as_read, next.chosen_as_read);
    if (!is_blank(next.task)) {
        next.unknown = {};
        design.kept_tasks.push_back(std::move(next));
    }
}

} // namespace

double Design::least_transmission() const {
    const Requirements* require = requirements_of(judging_task(*this));
    return require != nullptr ? require->min_transmission.value_or(transmission_limit) : transmission_limit;
}

void Design::set_least_transmission(double angle) {
    transmission_limit = angle;
    if (Requirements* require = requirements_of(judging_task(*this));
        require != nullptr && require->min_transmission) {
        require->min_transmission = angle;
    }
}

const KeptTask* Design::kept_task(std::string_view kind) const {
    const auto found = std::find_if(kept_tasks.begin(), kept_tasks.end(),
                                    [&](const KeptTask& kept) { return kind_of(kept.task) == kind; });
    return found == kept_tasks.end() ? nullptr : &*found;
}

void Design::take_task(Task next) {
    if (next.index() != task.index()) {
        open_instead(*this, {std::move(next)});
        return;
    }
    task = std::move(next);
    reset_choice();
}

bool Design::return_to(std::string_view kind) {
    if (const KeptTask* kept = kept_task(kind)) {
        open_instead(*this, *kept);
    }
    return kind_of(task) == kind;
}

Design converted(Design design, Unit unit) {
    const double factor = millimetres_in(design.unit) / millimetres_in(unit);
    design.unit = unit;
    scale_task_and_linkages(design, factor);
    for (KeptTask& kept : design.kept_tasks) {
        scale_task_and_linkages(kept, factor);
    }
    for (const PartSetting& setting : part_settings) {
        if (std::optional<double>& size = design.parts.*setting.value) {
            *size *= factor;
        }
    }
    if (design.parts.sheet_size) {
        design.parts.sheet_size = factor * *design.parts.sheet_size;
    }
    if (design.picture) {
        design.picture->scale_about({}, factor);
    }
    return design;
}

} // namespace lw
