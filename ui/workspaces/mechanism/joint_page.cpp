#include "core/mechanism/elements/cylinder.h"
#include "core/tasks/sketch/adding_elements.h"
#include "core/tasks/sketch/sketching.h"
#include "core/text/errors.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/panels/buttons.h"
#include "ui/workspaces/mechanism/sketch_page.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QMenu>

namespace lw {
namespace {

using JointFields = FieldsOf<SketchTask>;

bool lies_flat(const Mechanism& mechanism) {
    const auto is_flat = [](const Joint& joint) {
        const bool pin = joint.type == JointType::Revolute && flat(joint.axis) == Vec2{} && joint.axis.z > 0;
        return joint.point.z == 0 && (pin || (joint.type == JointType::Prismatic && joint.axis.z == 0));
    };
    return std::all_of(mechanism.joints.begin(), mechanism.joints.end(), is_flat) &&
           std::all_of(mechanism.tracers.begin(), mechanism.tracers.end(),
                       [](const Tracer& tracer) { return tracer.point.z == 0; });
}

class JointPage final : public SketchPage {
    Q_DECLARE_TR_FUNCTIONS(lw::JointPage)

public:
    explicit JointPage(const Sketcher& sketcher) : SketchPage(sketcher) {
        const auto value = [this](std::size_t row, int column) {
            return row < row_count() ? std::optional(coordinate(mechanism().joints[row].point, column))
                                     : std::nullopt;
        };
        const auto set = [this](std::size_t row, int column, double typed) {
            edit(tr("Edit joint"), [&](Mechanism& sketch) {
                Vec3 to = sketch.joints[row].point;
                coordinate(to, column) = typed;
                if (!sketch.is_planar()) {
                    sketch.joints[row].point = to;
                } else {
                    place_exactly(sketch, flat(sketch.joints[row].point), flat(to));
                }
            });
        };
        const auto name = [this](std::size_t row) {
            return row < row_count()
                       ? qt(mechanism().joint_name(row) + ": ") + qt(mechanism().joints[row].letter())
                       : QString();
        };
        build_with_form(tr("Joint"), "joints", {value, set, name}, tr("Delete the joint"))
            ->insertWidget(0, icon_button("add", tr("Add a joint"), this, [this] { add(); }));
        add_cylinder_fields();
        add_kind_fields();
        add_axis_fields();
        only_for([this](const Joint& joint, bool) { return has_travel(joint.type) && !cylinder(); });
        const auto travel = [this](const Mechanism& sketch) { return sketch.travel_at(selected()); };
        form().add_numbers(
            tr("Stops, %2"), "stop",
            range_fields([this](Mechanism& sketch) -> auto& { return joint_in(sketch).limits; }, travel,
                         tr("none")),
            [this, travel] { return travel_unit(travel(mechanism()), document().design().unit); });
        add_role_fields();
    }

    void add_handles(const View& /*view*/, std::vector<Handle>& handles) override {
        const Sketcher::Start start = sketcher().start();
        const Mechanism& shown = start->mechanism;
        for (std::size_t i = 0; i < shown.joints.size() && shown.is_planar(); ++i) {
            const Joint& joint = shown.joints[i];
            if (const std::optional<Cylinder> ends = cylinder_at(shown, i)) {
                handles.push_back({lerp(ends->base, ends->tip, 0.5),
                                   {},
                                   tr("Cylinder %1. Click it to type its closed length and stroke.")
                                       .arg(qt(shown.joint_name(i))),
                                   [](Design&, const Pointer&) {},
                                   selecting(i),
                                   is_selected(i),
                                   0.36 * (ends->tip - ends->base)});
                continue;
            }
            handles.push_back(point_handle(start, i, flat(joint.point),
                                           tr("Joint %1, between %2 and %3. Drag to move it.")
                                               .arg(qt(shown.joint_name(i)), qt(shown.link_name(joint.first)),
                                                    qt(shown.link_name(joint.second)))));
        }
    }

    bool add_actions(QMenu& menu, const Pointer& pointer) override {
        std::vector<Handle> handles;
        add_handles({}, handles);
        std::vector<std::size_t> here;
        for (std::size_t i = 0; i < handles.size(); ++i) {
            if (const Handle& handle = handles[i]; pointer.is_near(
                    nearest_on_segment(handle.at - handle.extent, handle.at + handle.extent, pointer.at),
                    11)) {
                here.push_back(i);
            }
        }
        for (const std::size_t joint : here) {
            add_joint_actions(
                here.size() > 1 ? *menu.addMenu(tr("Joint %1").arg(qt(mechanism().joint_name(joint)))) : menu,
                joint);
        }
        return !here.empty();
    }

    void remove_selected() override {
        remove_row(tr("Delete joint"), [](Design& design, std::size_t row) {
            edit_sketch(std::get<SketchTask>(design.task),
                        [&](Mechanism& sketch) { remove_joint(sketch, row); });
        });
    }

private:
    std::size_t row_count() const override { return mechanism().joints.size(); }
    std::vector<NumberTable::Column> columns() const override { return point_columns(); }

    bool selects_new_row() const override { return cylinder_at(mechanism(), row_count() - 1).has_value(); }
    std::optional<Cylinder> cylinder() const {
        return selected() ? cylinder_at(mechanism(), *selected()) : std::nullopt;
    }

    void add_joint_actions(QMenu& menu, std::size_t index) {
        const auto add = [&](const QString& name, const Edit& change) {
            menu.addAction(name, this, [=, this] {
                edit(name, change);
                show_row(index);
            });
        };
        const Joint& joint = mechanism().joints[index];
        mechanism().is_driven(index)
            ? add(tr("Remove the driver"), [=](Mechanism& sketch) { remove_driver(sketch, index); })
            : add(tr("Make it a driver"), [=](Mechanism& sketch) { add_driver(sketch, index); });
        add(tr("Make it the output"), [=](Mechanism& sketch) { sketch.output = index; });
        if (cylinder_at(mechanism(), index)) {
            return;
        }
        const bool slides = joint.type == JointType::Prismatic;
        add(slides ? tr("Change it to a pin") : tr("Change it to a slider"), [=, this](Mechanism& sketch) {
            change_type(sketch, index, slides ? JointType::Revolute : JointType::Prismatic,
                        document().design().unit);
        });
        if (slides) {
            add(tr("Slide along the links"),
                [=](Mechanism& sketch) { sketch.joints[index].axis = in_plane(along_links(sketch, index)); });
        }
        const auto travel_at = [&](double input) {
            return sketcher().details()->kinematics->motion().at(input).travels[index];
        };
        if (const std::optional<Posture> now = sketcher().posture(); now && !sketcher().task().is_timed()) {
            Interval limits = joint.limits.value_or(Interval{0, 0});
            // A crank's inputs wrap, but its stop lies on the side to which it was turned.
            const double travel = travel_at(
                document().study().motion->shown_branch().closed() ? wrap_near(now->input) : now->input);
            (travel < 0 ? limits.low : limits.high) = travel;
            add(tr("Put a stop at this posture"),
                [=](Mechanism& sketch) { sketch.joints[index].limits = limits; });
        }
        if (const std::optional<Motion>& motion = document().study().motion;
            motion && motion->working_range) {
            const double turns =
                motion->shown_branch().closed()
                    ? wrap_near(motion->working_range->middle()) - motion->working_range->middle()
                    : 0;
            Interval limits{0, 0};
            for (int step = 0; step <= 50; ++step) {
                limits.include(travel_at(motion->working_range->at(step / 50.0) + turns));
            }
            add(tr("Put stops round the working range"),
                [=](Mechanism& sketch) { sketch.joints[index].limits = limits; });
        }
        if (!joint.limits) {
            const double room = slides ? std::max(document().study().solution.size / 2,
                                                  20 / millimetres_in(document().design().unit))
                                       : pi / 2;
            add(tr("Add stops, and type them"), [=](Mechanism& sketch) {
                sketch.joints[index].limits = {0, room};
            });
        } else {
            add(tr("Remove the stops"), [=](Mechanism& sketch) { sketch.joints[index].limits.reset(); });
        }
    }

    void add_cylinder_fields() {
        only_for([this](const Joint&, bool) { return cylinder().has_value(); });
        const auto lengths = [this] {
            return cylinder().value().lengths(joint_in(mechanism()).limits.value_or(Interval{0, 0}));
        };
        const auto set = [this](SketchTask& task, double closed, double stroke) {
            if (closed <= 0 || stroke <= 0) {
                throw InputError("", tr("must be more than 0").toStdString());
            }
            if (!set_cylinder(task.mechanism, selected().value(), closed, stroke)) {
                throw InputError("",
                                 tr("the mechanism cannot be assembled with such a cylinder").toStdString());
            }
        };
        form().add_numbers(tr("Closed length, %1"), "closed_length",
                           {sketch_number([=](const SketchTask&) { return lengths().low; },
                                          [=](SketchTask& task, std::optional<double> typed) {
                                              set(task, typed.value(),
                                                  lengths().length() > 0 ? lengths().length()
                                                                         : typed.value() / 2);
                                          })});
        form().add_numbers(tr("Stroke, %1"), "stroke",
                           {sketch_number([=](const SketchTask&) { return lengths().length(); },
                                          [=](SketchTask& task, std::optional<double> typed) {
                                              set(task, lengths().low, typed.value());
                                          })});
    }

    /// The selected joint. The form's rows are hidden while there is none.
    Joint& joint_in(Mechanism& sketch) const { return sketch.joints.at(selected().value_or(0)); }
    const Joint& joint_in(const Mechanism& sketch) const { return sketch.joints.at(selected().value_or(0)); }

    void only_for(const std::function<bool(const Joint&, bool in_space)>& test) {
        form().only_if([this, test](const Task&) {
            return selected() && test(joint_in(mechanism()), !mechanism().is_planar());
        });
    }

    void add_kind_fields() {
        const auto get = [this](const Task& edited) {
            return static_cast<int>(joint_in(std::get<SketchTask>(edited).mechanism).type);
        };
        const auto set = [this](Task& edited, int index) {
            edit_sketch(std::get<SketchTask>(edited), [&](Mechanism& sketch) {
                change_type(sketch, selected().value(), static_cast<JointType>(index),
                            document().design().unit);
            });
        };
        only_for([this](const Joint&, bool in_space) { return !in_space && !cylinder(); });
        form().add_choice(tr("Type"), "planar_type", {tr("R: pin"), tr("P: slider")}, get, set);
        only_for([](const Joint&, bool in_space) { return in_space; });
        form().add_choice(tr("Type"), "type",
                          {tr("R: revolute"), tr("P: prismatic"), tr("C: cylindrical"), tr("H: helical"),
                           tr("U: universal"), tr("S: spherical")},
                          get, set);
        only_for([this](const Joint&, bool) { return !cylinder(); });
        for (const auto end : {&Joint::first, &Joint::second}) {
            add_name_field(
                end == &Joint::first ? tr("First link") : tr("Second link"),
                end == &Joint::first ? "first_link" : "second_link",
                [this, end](std::size_t row) { return mechanism().joints[row].*end; },
                [end](Mechanism& sketch, std::size_t row, const std::string& link) {
                    sketch.joints[row].*end = sketch.link_named(link);
                });
        }
    }

    void add_axis_fields() {
        const auto numbers = [this](Vec3 Joint::*axis, int count) {
            std::vector<FormPage::Number> fields;
            fields.reserve(count);
            for (int i = 0; i < count; ++i) {
                fields.push_back(JointFields::number([this, axis, i](auto& sketch) -> auto& {
                    auto& vector = joint_in(sketch.mechanism).*axis;
                    return i == 0 ? vector.x : i == 1 ? vector.y : vector.z;
                }));
            }
            return fields;
        };
        only_for([this](const Joint& joint, bool in_space) {
            return !in_space && joint.type == JointType::Prismatic && !cylinder();
        });
        form().add_numbers(tr("Along"), "along", numbers(&Joint::axis, 2));
        only_for(
            [](const Joint& joint, bool in_space) { return in_space && joint.type != JointType::Spherical; });
        form().add_numbers(tr("Axis"), "axis", numbers(&Joint::axis, 3));
        only_for([](const Joint& joint, bool) { return joint.type == JointType::Universal; });
        form().add_numbers(tr("Axis 2"), "second_axis", numbers(&Joint::axis2, 3));
        only_for([](const Joint& joint, bool) { return joint.type == JointType::Helical; });
        form().add_numbers(tr("Pitch, %1"), "pitch", {JointFields::number([this](auto& sketch) -> auto& {
                               return joint_in(sketch.mechanism).pitch;
                           })});
    }

    void add_role_fields() {
        form().only_if([this](const Task&) { return selected() && sketcher().can_be_fitted(); });
        form().add_flag(
            tr("Hold it here in a fit"), [this](const Task&) { return joint_in(mechanism()).is_held; },
            [this](Task& edited, bool on) { joint_in(std::get<SketchTask>(edited).mechanism).is_held = on; });
        only_for([](const Joint& joint, bool) { return has_travel(joint.type); });
        form().add_flag(
            tr("It is a driver"), [this](const Task&) { return mechanism().is_driven(selected().value()); },
            [this](Task& edited, bool on) {
                edit_sketch(std::get<SketchTask>(edited), [&](Mechanism& sketch) {
                    (on ? add_driver : remove_driver)(sketch, selected().value());
                });
            });
        form().add_flag(
            tr("It is the output"), [this](const Task&) { return mechanism().output_joint() == selected(); },
            [this](Task& edited, bool on) {
                edit_sketch(std::get<SketchTask>(edited),
                            [&](Mechanism& sketch) { sketch.output = on ? selected() : std::nullopt; });
            });
        form().only_if([this](const Task&) { return !mechanism().has_forces() && lies_flat(mechanism()); });
        form().add_flag(
            tr("The mechanism is spatial"), [this](const Task&) { return !mechanism().is_planar(); },
            [](Task& edited, bool on) {
                sketch_in(edited).space = on ? Space::Spatial : Space::Planar;
                sketch_in(edited).locks.clear();
            });
    }

    /// On from the last one, with a new link, so that a chain is typed in order.
    void add() {
        if (row_count() >= limits::joints) {
            emit document().refused(tr("A sketch holds at most %1 joints.").arg(limits::joints));
            return;
        }
        edit(tr("Add joint"), [&](Mechanism& sketch) {
            Joint joint{JointType::Revolute, ground_link, sketch.add_link("link")};
            if (!sketch.joints.empty()) {
                joint.first = sketch.joints.back().second;
                joint.point =
                    sketch.joints.back().point + Vec3{50 / millimetres_in(document().design().unit), 0, 0};
            }
            sketch.driver = sketch.joints.empty() ? 0 : sketch.driver;
            sketch.joints.push_back(std::move(joint));
        });
        show_row(row_count() - 1);
    }
};

} // namespace

SketchPage* make_joint_page(const Sketcher& sketcher) {
    return new JointPage(sketcher);
}

} // namespace lw
