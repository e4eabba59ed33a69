import { DataTypes, Sequelize } from 'sequelize';

export const sequelize = new Sequelize('sqlite::memory:', { define: { timestamps: false, underscored: true } });

export const Author = sequelize.define('author', { name: DataTypes.STRING });
export const Book = sequelize.define('book', { title: DataTypes.STRING });

Book.belongsTo(Author);
