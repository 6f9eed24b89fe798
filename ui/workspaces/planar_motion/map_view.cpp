#include "ui/workspaces/planar_motion/map_view.h"

#include "core/families/names.h"
#include "core/tasks/motion/planar/dyad_space.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
#include "ui/style/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lw {

namespace {

using Outcome = PairJudge::Outcome;

constexpr std::size_t full_side = 256;

/// Crank-rocker, double-crank, rocker-crank, double-rocker.
std::array<Colour, 4> class_colours(const Palette& palette) {
    return {palette.input, palette.good, palette.fixed_locus, palette.pose};
}

Colour transmission_colour(const Palette& palette, double angle, double limit) {
    return angle < limit ? mix(palette.bad, palette.tint(palette.pose, 0.6), angle / limit)
                         : mix(palette.tint(palette.good, 0.55), palette.input,
                               (angle - limit) / (pi / 2 - limit + 1e-9));
}

Colour colour_of(const Outcome& outcome, MapView::Colouring colouring, const Palette& palette, double limit) {
    if (!outcome.works()) {
        return palette.tint(palette.faint, outcome.defect == Defect::None ? 0.55 : 0.2);
    }
    if (colouring == MapView::Colouring::ByTransmission) {
        return transmission_colour(palette, outcome.min_transmission, limit);
    }
    return class_colours(
        palette)[outcome.driver_turns ? (outcome.follower_turns ? 1 : 0) : (outcome.follower_turns ? 2 : 3)];
}

QString caption_of(const Outcome& outcome) {
    const auto swing = [](bool turns) { return turns ? Swing::Crank : Swing::Rocker; };
    const QString name =
        qt(class_words(LinkageClass{swing(outcome.driver_turns), swing(outcome.follower_turns)}));
    if (outcome.defect != Defect::None) {
        return name + ", " + qt(defect_words(outcome.defect));
    }
    return (outcome.allowed ? MapView::tr("%1, μ ≥ %2") : MapView::tr("%1, μ ≥ %2, fails a requirement"))
        .arg(name, qt(format_least_angle(outcome.min_transmission, 0)));
}

} // namespace

MapView::MapView(Document& document) : document_(document) {
    setObjectName("map");
    setAccessibleName(tr("Solution map"));
    setToolTip(tr("Each point is a linkage. From left to right, the driver's pivot moves along the "
                  "centre-point curve; from bottom to top, the follower's pivot does.\nLight grey linkages "
                  "have a defect, and dark grey ones fail a requirement."));
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    connect(&document, &Document::study_changed, this, [this] {
        current_ = false;
        point_at(std::nullopt);
    });
    connect(&document, &Document::gesture_ended, this, qOverload<>(&QWidget::update));
}

void MapView::set_colouring(Colouring colouring) {
    colouring_ = colouring;
    current_ = false;
    update();
}

void MapView::changeEvent(QEvent* event) {
    current_ = current_ && event->type() != QEvent::PaletteChange;
}

QRect MapView::square() const {
    const int side = std::max(std::min(width(), height() - 2 * fontMetrics().height() - 4), 1);
    return {(width() - side) / 2, 0, side, side};
}

QPoint MapView::position_of(std::size_t driver, std::size_t follower) const {
    const double step = square().width() / static_cast<double>(map_ ? map_->dyads.size() : 1);
    return square().topLeft() +
           QPoint(static_cast<int>((static_cast<double>(driver) + 0.5) * step),
                  static_cast<int>(square().height() - (static_cast<double>(follower) + 0.5) * step));
}

void MapView::bring_up_to_date() {
    if (std::exchange(current_, true)) {
        return;
    }
    const std::size_t side = document_.in_gesture() ? full_side / 2 : full_side;
    map_ = solution_map(document_.study().solution, side);
    current_ = side == full_side || !map_;
    if (pointed_ && (!map_ || std::max(pointed_->driver, pointed_->follower) >= side)) {
        point_at(std::nullopt);
    }
    image_ = QImage(static_cast<int>(side), static_cast<int>(side), QImage::Format_RGB32);
    for (std::size_t follower = 0; map_ && follower < side; ++follower) {
        auto* row = reinterpret_cast<QRgb*>(image_.scanLine(static_cast<int>(side - 1 - follower)));
        for (std::size_t driver = 0; driver < side; ++driver) {
            const Colour colour = colour_of(map_->at(driver, follower), colouring_, current_palette(),
                                            document_.design().least_transmission());
            row[driver] = qRgb(colour.red, colour.green, colour.blue);
        }
    }
}

std::optional<MapView::Cell> MapView::chosen_cell() const {
    const std::optional<LinkageShape>& chosen = document_.study().design.chosen;
    std::vector<Vec3> pivots;
    if (const auto* skew = chosen ? std::get_if<SkewFourBar>(&*chosen) : nullptr) {
        pivots = {skew->driver.fixed.along, skew->follower.fixed.along};
    } else if (const FourBar* planar = document_.study().design.chosen_four_bar()) {
        for (const Dyad* dyad : {&planar->driver, &planar->follower}) {
            if (const auto* link = std::get_if<RRDyad>(dyad)) {
                pivots.push_back(in_plane(link->fixed));
            }
        }
    }
    if (!map_ || pivots.size() < 2) {
        return std::nullopt;
    }
    const auto nearest = [&](const Vec3& pivot) {
        const PairJudge::Pins pins = map_->judge.pins_at(pivot);
        const auto nearer = [&](const auto& a, const auto& b) {
            return map_->judge.gap_between(a, pins) < map_->judge.gap_between(b, pins);
        };
        return static_cast<std::size_t>(std::min_element(map_->dyads.begin(), map_->dyads.end(), nearer) -
                                        map_->dyads.begin());
    };
    return Cell{nearest(pivots[0]), nearest(pivots[1])};
}

void MapView::paintEvent(QPaintEvent* /*event*/) {
    bring_up_to_date();
    if (!map_) {
        return;
    }
    const Palette& palette = current_palette();
    QPainter painter(this);
    painter.drawImage(square(), image_);
    painter.setPen(qt(palette.tint(palette.faint, 0.6)));
    painter.drawRect(square().adjusted(0, 0, -1, -1));
    painter.setRenderHint(QPainter::Antialiasing);
    for (const auto& [cell, radius] : {std::pair{chosen_cell(), 5}, std::pair{pointed_, 3}}) {
        for (const auto& [colour, width] : {std::pair{palette.paper, 3.5}, std::pair{palette.ink, 1.5}}) {
            painter.setPen(QPen(qt(colour), width));
            if (cell) {
                painter.drawEllipse(position_of(cell->driver, cell->follower), radius, radius);
            }
        }
    }
    paint_caption(painter);
}

void MapView::paint_caption(QPainter& painter) const {
    const Palette& palette = current_palette();
    const int line = fontMetrics().height();
    const QRect below(0, square().bottom() + 4, width(), 2 * line);
    painter.setPen(qt(palette.ink));
    if (pointed_) {
        painter.drawText(below, Qt::AlignHCenter | Qt::TextWordWrap,
                         caption_of(map_->at(pointed_->driver, pointed_->follower)));
        return;
    }
    const double limit = document_.design().least_transmission();
    const std::array angles{0.0, 0.9 * limit, limit, radians(80)};
    const std::array classes{tr("crank-rocker"), tr("double-crank"), tr("rocker-crank"), tr("double-rocker")};
    for (int i = 0; i < 4; ++i) {
        const QRect place(width() / 2 + (i % 2 - 1) * 112, below.top() + i / 2 * line, 130, line);
        const bool by_class = colouring_ == Colouring::ByClass;
        painter.fillRect(
            place.x(), place.center().y() - 4, 10, 10,
            qt(by_class ? class_colours(palette)[i] : transmission_colour(palette, angles[i], limit)));
        painter.drawText(place.adjusted(15, 0, 0, 0), Qt::AlignVCenter,
                         by_class ? classes[i] : tr("least μ %1").arg(qt(format_angle(angles[i], 0))));
    }
}

void MapView::point_at(std::optional<Cell> cell) {
    update();
    if (!cell && !pointed_) {
        return;
    }
    pointed_ = map_ ? cell : std::nullopt;
    const Solution measured =
        pointed_ ? measure_on(document_.study().design.task,
                              map_->judge.linkage_on(map_->dyads[cell->driver], map_->dyads[cell->follower]))
                 : Solution{};
    emit previewed(measured.chosen ? std::optional(measured.linkages.front()) : std::nullopt);
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    const QPoint at = event->pos() - square().topLeft();
    const std::size_t side = map_ ? map_->dyads.size() : 0;
    const auto index = [&](int pixels) {
        return static_cast<std::size_t>((pixels + 0.5) * static_cast<double>(side) / square().width());
    };
    point_at(square().contains(event->pos())
                 ? std::optional(Cell{index(at.x()), index(square().height() - 1 - at.y())})
                 : std::nullopt);
}

void MapView::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (pointed_ && event->button() == Qt::LeftButton) {
        choose(*pointed_);
    }
}

void MapView::leaveEvent(QEvent* /*event*/) {
    point_at(std::nullopt);
}

void MapView::focusOutEvent(QFocusEvent* /*event*/) {
    point_at(std::nullopt);
}

void MapView::hideEvent(QHideEvent* /*event*/) {
    point_at(std::nullopt);
}

void MapView::keyPressEvent(QKeyEvent* event) {
    const auto pressed = [&](Qt::Key key) { return event->key() == key ? 2 : 0; };
    const int right = pressed(Qt::Key_Right) - pressed(Qt::Key_Left);
    const int up = pressed(Qt::Key_Up) - pressed(Qt::Key_Down);
    if (map_ && (right != 0 || up != 0)) {
        const Cell from = pointed_.value_or(chosen_cell().value_or(Cell{}));
        const std::size_t side = map_->dyads.size();
        point_at(Cell{(from.driver + side + right) % side, (from.follower + side + up) % side});
    } else if (pointed_ && event->key() == Qt::Key_Return) {
        choose(*pointed_);
    } else {
        QWidget::keyPressEvent(event);
    }
}

/// Its two fixed pivots become the picks.
void MapView::choose(Cell cell) {
    const PairJudge::Pins driver = map_->dyads[cell.driver];
    const PairJudge::Pins follower = map_->dyads[cell.follower];
    const LinkageShape shape = map_->judge.linkage_on(driver, follower);
    if (cell.driver == cell.follower || !document_.study_is_current()) {
        return;
    }
    document_.choose_with(
        tr("Choose on the map"),
        [&](Design& design) {
            if (auto* planar = std::get_if<PlanarMotionTask>(&design.task)) {
                const std::unique_ptr<DyadSpace> space = dyad_space_of(PoseSet(planar->plain_poses())).space;
                planar->picks = {{DyadEnd::Fixed, flat(driver.fixed)},
                                 {DyadEnd::Fixed, flat(follower.fixed)}};
                for (PivotPick& pick : planar->picks) { // from the map's polyline onto the curve itself
                    const std::optional<Dyad> dyad = space->dyad_at(pick);
                    pick.point = dyad ? pivot(*dyad, pick.end).value_or(pick.point) : pick.point;
                }
            } else {
                std::get<SphericalMotionTask>(design.task).picks = {{DyadEnd::Fixed, driver.fixed},
                                                                    {DyadEnd::Fixed, follower.fixed}};
            }
            design.chosen = shape;
        },
        Keep::Follow);
}

} // namespace lw
