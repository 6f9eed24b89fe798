#include "ui/style/theme.h"

#include "render/qt_text.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QIconEngine>
#include <QLabel>
#include <QPainter>
#include <QPixmapCache>
#include <QProxyStyle>
#include <QSettings>
#include <QStyleOption>
#include <QSvgRenderer>

namespace lw {
namespace {

class ThemedIcon final : public QIconEngine {
public:
    explicit ThemedIcon(QString name) : name_(std::move(name)) {}

    QIconEngine* clone() const override { return new ThemedIcon(name_); }

    void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State state) override {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State /*state*/) override {
        const QString colour =
            QApplication::palette()
                .color(mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active, QPalette::Text)
                .name();
        const QString key = QStringLiteral("%1 %2 %3").arg(name_, colour).arg(size.width());
        QPixmap picture;
        if (!QPixmapCache::find(key, &picture)) {
            QFile file(QStringLiteral(":/icons/%1.svg").arg(name_));
            file.open(QIODevice::ReadOnly);
            picture = QPixmap(size);
            picture.fill(Qt::transparent);
            QPainter painter(&picture);
            QSvgRenderer(file.readAll().replace("currentColor", colour.toLatin1())).render(&painter);
            painter.end();
            QPixmapCache::insert(key, picture);
        }
        return picture;
    }

private:
    QString name_;
};

/// Fusion without its gradients and frames.
class FlatStyle final : public QProxyStyle {
public:
    FlatStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

    void drawControl(ControlElement element, const QStyleOption* option, QPainter* painter,
                     const QWidget* widget) const override {
        const QRect rect = option->rect;
        if (element == CE_ToolBar || element == CE_HeaderSection || element == CE_HeaderEmptyArea) {
            painter->fillRect(rect, option->palette.window());
            painter->fillRect(rect.x(), rect.bottom(), rect.width(), 1, option->palette.mid());
        } else if (element == CE_Splitter) {
            painter->fillRect(rect, option->palette.mid());
        } else if (element == CE_TabBarTabShape) {
            if (option->state.testFlag(State_Selected)) {
                painter->fillRect(rect.x() + 4, rect.bottom() - 1, rect.width() - 8, 2,
                                  qt(current_palette().input));
            }
        } else {
            QProxyStyle::drawControl(element, option, painter, widget);
        }
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element == PE_PanelButtonTool || element == PE_IndicatorCheckBox) {
            const bool is_box = element == PE_IndicatorCheckBox;
            const bool on = option->state.testAnyFlags(State_On | State_Sunken);
            painter->save();
            painter->setRenderHint(QPainter::Antialiasing);
            painter->setPen(is_box ? QPen(option->palette.placeholderText(), 1) : QPen(Qt::NoPen));
            painter->setBrush(on ? option->palette.highlight()
                                 : option->palette.brush(is_box ? QPalette::Base : QPalette::Midlight));
            const QRectF box = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
            painter->drawRoundedRect(box, 3, 3);
            if (is_box && on) {
                const auto at = [&](double x, double y) {
                    return box.topLeft() + QPointF(x * box.width(), y * box.height());
                };
                painter->setPen(QPen(option->palette.text(), 1.6));
                painter->drawPolyline(QPolygonF({at(0.24, 0.52), at(0.43, 0.72), at(0.78, 0.28)}));
            }
            painter->restore();
        } else if (element != PE_FrameTabBarBase && element != PE_FrameStatusBarItem) {
            QProxyStyle::drawPrimitive(element, option, painter, widget);
        }
    }

    int pixelMetric(PixelMetric metric, const QStyleOption* option, const QWidget* widget) const override {
        return metric == PM_TabBarTabHSpace ? 14 : QProxyStyle::pixelMetric(metric, option, widget);
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override {
        return hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText
                   ? 0
                   : QProxyStyle::styleHint(hint, option, widget, data);
    }
};

QPalette widget_colours(const Palette& palette, bool dark) {
    const auto shade = [&](double strength) { return qt(palette.tint(palette.faint, strength)); };
    QPalette colours(dark ? shade(0.2) : shade(0.03), shade(0.07));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText,
                            QPalette::HighlightedText, QPalette::ToolTipText}) {
        colours.setColor(role, qt(palette.ink));
        colours.setColor(QPalette::Disabled, role, shade(0.6));
    }
    colours.setColor(QPalette::Base, qt(palette.paper));
    colours.setColor(QPalette::ToolTipBase, qt(palette.paper));
    colours.setColor(QPalette::AlternateBase, shade(0.05));
    colours.setColor(QPalette::Midlight, shade(0.18));
    colours.setColor(QPalette::Mid, shade(0.24));
    colours.setColor(QPalette::PlaceholderText, qt(palette.faint));
    colours.setColor(QPalette::Highlight, qt(palette.tint(palette.input, dark ? 0.35 : 0.18)));
    colours.setColor(QPalette::Link, qt(palette.input));
    return colours;
}

bool is_dark(const QPalette& colours) {
    return colours.base().color().lightness() < colours.text().color().lightness();
}

} // namespace

void apply_theme(Theme theme) {
    if (dynamic_cast<FlatStyle*>(QApplication::style()) == nullptr) {
        QApplication::setStyle(new FlatStyle);
        if (QFontDatabase::hasFamily(qt(text_family))) {
            QFont font = QApplication::font();
            font.setFamily(qt(text_family));
            font.setPointSizeF(std::max(font.pointSizeF(), 9.5));
            QApplication::setFont(font);
            // Tables change on every frame of a drag, and their figures need no kerning.
            font.setStyleStrategy(QFont::PreferNoShaping);
            QApplication::setFont(font, "QAbstractItemView");
        }
    }
    const bool dark = theme == Theme::Dark;
    QApplication::setPalette(widget_colours(dark ? dark_palette : light_palette, dark));
}

Theme preferred_theme() {
    return QSettings().value("dark", is_dark(QApplication::palette())).toBool() ? Theme::Dark : Theme::Light;
}

void remember_theme(Theme theme) {
    QSettings().setValue("dark", theme == Theme::Dark);
}

const Palette& current_palette() {
    return is_dark(QApplication::palette()) ? dark_palette : light_palette;
}

QIcon themed_icon(const QString& name) {
    return QIcon(new ThemedIcon(name));
}

QLabel* make_heading(const QString& text) {
    auto* label = new QLabel(text);
    QFont font = label->font();
    font.setPointSizeF(0.85 * font.pointSizeF());
    font.setWeight(QFont::DemiBold);
    font.setCapitalization(QFont::AllUppercase);
    font.setLetterSpacing(QFont::PercentageSpacing, 106);
    label->setFont(font);
    label->setForegroundRole(QPalette::PlaceholderText);
    label->setContentsMargins(0, 4, 0, 0);
    return label;
}

void set_warning(QLabel& label, bool is_warning) {
    QPalette colours;
    if (is_warning) {
        colours.setColor(QPalette::WindowText, qt(current_palette().bad));
    }
    label.setPalette(colours);
}

} // namespace lw
