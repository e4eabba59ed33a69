<?php

namespace App\Cases;

use App\Entity\Author;
use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;

class FindOfForeignKey
{
    public function run(EntityManagerInterface $em)
    {
        $books = $em->getRepository(Book::class)->findAll();
        $authors = $em->getRepository(Author::class);
        return array_map(fn ($book) => $authors->find($book->getAuthor()->getId())->getName(), $books);
    }
}
