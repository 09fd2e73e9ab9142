/** Makes a node that plays a buffer into `output`, once it is started. */
export const connectSource = (
    context: BaseAudioContext,
    buffer: AudioBuffer,
    output: AudioNode,
): AudioBufferSourceNode => {
    const source = context.createBufferSource()
    source.buffer = buffer
    source.connect(output)
    return source
}
