/** An icon is SVG paths on a 24 by 24 grid. An icon that has a direction points up. */
export type IconArt = { fill?: string; stroke?: string; lineWidth?: number; outlined?: boolean }

const circle = (radius: number): string =>
    `M12 ${12 - radius}a${radius} ${radius} 0 1 0 0 ${2 * radius}a${radius} ${radius} 0 1 0 0 ${-2 * radius}Z`

export const iconArt = {
    disc: { fill: circle(12) },
    ring: { stroke: circle(10.8), lineWidth: 1.6, outlined: true },
    menu: { stroke: 'M5 7h14M5 12h14M5 17h14' },
    pause: { stroke: 'M8.5 6.5v11M15.5 6.5v11', lineWidth: 3.4 },
    chevron: { stroke: 'M5.5 15L12 8.5l6.5 6.5', lineWidth: 2.8 },
    star: {
        fill: 'M12 3.6l2.6 5.6 6.1.8-4.5 4.2 1.2 6-5.4-3-5.4 3 1.2-6L3.3 10l6.1-.8Z',
    },
    heart: {
        fill: 'M12 20.5C6 16.3 3 12.8 3 9.2a4.7 4.7 0 0 1 9-1.9a4.7 4.7 0 0 1 9 1.9c0 3.6-3 7.1-9 11.3Z',
    },
    target: { stroke: circle(7.8), fill: circle(3.2) },
    check: { stroke: 'M4.5 12.8l5 5L19.5 7', lineWidth: 3 },
    cross: { stroke: 'M6 6l12 12M18 6L6 18', lineWidth: 3 },
    wave: { stroke: 'M3.5 12q4.25-9 8.5 0t8.5 0', lineWidth: 2.8 },
    spread: { stroke: 'M4 10.5v3M8 8v8M12 4.5v15M16 8v8M20 10.5v3' },
    clock: { stroke: `${circle(8)}M12 7.8V12l3 2` },
    plus: { stroke: 'M12 4v16M4 12h16', lineWidth: 5, outlined: true },
    minus: { stroke: 'M4 12h16', lineWidth: 5, outlined: true },
    triangle: { fill: 'M12 3l10 18H2Z', outlined: true },
    arrow: { fill: 'M12 1.5l9 10.5h-5.5v10.5h-7V12H3Z', outlined: true },
    hand: {
        fill: 'M8.2 3a1.8 1.8 0 0 1 3.6 0v6.3a1.6 1.6 0 0 1 3.1.6a1.55 1.55 0 0 1 3 .8a1.5 1.5 0 0 1 2.9.7V16c0 4-2.4 6.8-6.3 6.8h-1.3c-2.4 0-4-.9-5.3-2.7l-4.2-5.7a1.65 1.65 0 0 1 2.5-2.1l2 1.9Z',
        outlined: true,
    },
    marker: { stroke: circle(9.5), fill: circle(4.5), outlined: true },
} satisfies Record<string, IconArt>

export type IconName = keyof typeof iconArt
