#include "ui/workspaces/function_point_page.h"

#include "core/model/limits.h"
#include "ui/panels/buttons.h"

#include <QBoxLayout>

namespace lw {
namespace {

std::vector<FunctionPoint>& points_of(Design& design) {
    return std::get<FunctionTask>(design.task).points;
}

} // namespace

FunctionPointPage::FunctionPointPage(Document& document) : TaskPage(document) {
    const auto value = [this](std::size_t row, int column) -> std::optional<double> {
        return row < task().points.size() ? std::optional(degrees(column == 0 ? task().points[row].input
                                                                              : task().points[row].output))
                                          : std::nullopt;
    };
    const auto set = [&document](std::size_t row, int column, double typed) {
        document.edit(tr("Edit point"), [&](Design& design) {
            (column == 0 ? points_of(design)[row].input : points_of(design)[row].output) = radians(typed);
        });
    };
    QBoxLayout* buttons = build(new NumberTable(tr("Point"), {value, set}));
    table().setObjectName("points");
    buttons->addWidget(icon_button("add", tr("Insert a point"), this, [this] { insert_after_selected(); }));
    buttons->addWidget(icon_button("delete", tr("Delete the point"), this, [this] { remove_selected(); }));
    buttons->addStretch();
}

const FunctionTask& FunctionPointPage::task() const {
    return std::get<FunctionTask>(document().design().task);
}

void FunctionPointPage::refresh() {
    table().refresh(task().points.size(), {{tr("input, °"), 3}, {tr("output, °"), 3}});
}

/// Half-way to the next point, or carrying on from the last.
void FunctionPointPage::insert_after_selected() {
    const std::vector<FunctionPoint>& points = task().points;
    if (points.size() >= limits::rows) {
        return;
    }
    const std::size_t index = points.empty() ? 0 : table().selected_row().value_or(points.size() - 1) + 1;
    FunctionPoint point;
    if (index == 1 && points.size() == 1) {
        point = {points[0].input + radians(20), points[0].output + radians(15)};
    } else if (index > 0) {
        const std::size_t second = std::min(index, points.size() - 1);
        const double along = second == index ? 0.5 : 2;
        point = {std::lerp(points[second - 1].input, points[second].input, along),
                 std::lerp(points[second - 1].output, points[second].output, along)};
    }
    document().edit(tr("Add point"), [&](Design& design) {
        points_of(design).insert(points_of(design).begin() + static_cast<std::ptrdiff_t>(index), point);
    });
    show_row(index);
}

void FunctionPointPage::remove_selected() {
    if (const std::optional<std::size_t> row = table().selected_row()) {
        document().edit(tr("Delete point"), [&](Design& design) {
            points_of(design).erase(points_of(design).begin() + static_cast<std::ptrdiff_t>(*row));
        });
    } else {
        emit document().refused(tr("Select a point first."));
    }
}

} // namespace lw
