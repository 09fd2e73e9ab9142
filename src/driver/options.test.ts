import { expect, test } from 'vitest'
import { chooseOptions } from './options.ts'

const slider = (name, max) => ({ type: 'slider', name, def: 1, min: 0, max, step: 1 })
const engine = {
    configuration: { options: [slider('Speed', 10), slider('Size', 10), slider('Speed', 5)] },
}

test('options that share a name all take its value, where they can', () => {
    expect(chooseOptions(engine, { speed: 3 })).toEqual([3, 1, 3])
    expect(chooseOptions(engine, { speed: 8 })).toEqual([8, 1, 1])
    expect(() => chooseOptions(engine, { speed: 11 })).toThrow('Speed')
})

test('a caller that hears of a number out of range gets it in each option of that name', () => {
    const heard = []
    const values = chooseOptions(engine, { Speed: 8 }, (message) => heard.push(message))
    expect(values).toEqual([8, 1, 8])
    expect(heard).toEqual([expect.stringContaining('Speed')])
})
