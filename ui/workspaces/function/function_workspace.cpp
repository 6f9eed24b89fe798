#include "ui/workspaces/function/function_workspace.h"

#include "core/text/tr.h"
#include "core/views/plots.h"
#include "ui/workspaces/function/function_forms.h"
#include "ui/workspaces/function/function_point_page.h"
#include "ui/workspaces/shapes/shapes_page.h"

namespace lw {

FunctionWorkspace::FunctionWorkspace(Document& document)
    : document_(document), points_(new FunctionPointPage(document)) {
    add_links_chooser(document);
    add_page(points_, tr("Points"));
    add_page(new FormulaPage(document), tr("f(x)"));
    add_page(new MethodPage(document), tr("Method"));
    add_page(new FunctionLimitsPage(document), tr("Limits"));
    add_page(new ShapesPage(document), tr("Shapes"));
}

Task FunctionWorkspace::starting_task(const Design& earlier) {
    const double ground = earlier.unit == Unit::Inch ? 4 : 100 / millimetres_in(earlier.unit);
    FunctionTask task{.dial_zeros = DialZeros::BestCondition, .ground_length = ground, .radius = ground};
    for (const Vec2 pair : {Vec2{0, 0}, Vec2{20, 8}, Vec2{40, 20}, Vec2{60, 35}}) {
        task.points.push_back({radians(pair.x), radians(pair.y)});
    }
    return task;
}

ChartPoints* FunctionWorkspace::chart_points() {
    return points_;
}

std::vector<Quantity> FunctionWorkspace::usual_charts() const {
    return {Quantity::Output, Quantity::Error,
            task_traits(document_.design().task).space == Space::Spatial ? Quantity::Slide
                                                                         : Quantity::Transmission};
}

QString FunctionWorkspace::next_step() const {
    return tr("On the Output chart, drag a point, or double-click to add one. Turn the mouse wheel over a "
              "point to change its weight.");
}

} // namespace lw
