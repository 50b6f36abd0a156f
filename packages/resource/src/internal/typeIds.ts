export const AttributeTypeId = "~@rowanjs/resource/Attribute"
export const DomainTypeId = "~@rowanjs/resource/Domain"
export const ExtensionTypeId = "~@rowanjs/resource/Extension"
export const ResourceTypeId = "~@rowanjs/resource/Resource"
